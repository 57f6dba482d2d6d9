import { AuthCard } from "@/components/auth/auth-card";
import { EmailField } from "@/components/auth/fields";
import { RecoveryLink } from "@/components/auth/recovery-link";
import { Form, Submit } from "@/components/ui/form";
import { Link } from "@/components/ui/link";
import { forgotPassword } from "@/lib/auth/actions";

export const metadata = { title: "Forgot password" };

export default function ForgotPasswordPage() {
  return (
    <AuthCard
      title="Reset your password"
      text="We will email you a link to choose a new one."
      footer={
        <Link href="/sign-in" className="link">
          Back to sign-in
        </Link>
      }
    >
      <Form action={forgotPassword}>
        <EmailField />
        <Submit>Send the link</Submit>
      </Form>
      <RecoveryLink />
    </AuthCard>
  );
}
