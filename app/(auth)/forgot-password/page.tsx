import { AuthCard } from "@/components/auth/auth-card";
import { EmailField } from "@/components/auth/fields";
import { RecoveryLink } from "@/components/auth/recovery-link";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Form, Submit } from "@/components/ui/form";
import { Link } from "@/components/ui/link";
import { forgotPassword } from "@/lib/auth/actions";
import { withNext } from "@/lib/security/redirect";

export const metadata = { title: "Forgot password" };

export default async function ForgotPasswordPage(props: PageOf) {
  const { next } = await queryOf(props);
  return (
    <AuthCard
      title="Reset your password"
      text="We will email you a link to choose a new one."
      footer={
        <Link href={withNext("/sign-in", next)} className="link">
          Back to sign-in
        </Link>
      }
    >
      <Form action={forgotPassword} hidden={{ next }}>
        <EmailField />
        <Submit>Send the link</Submit>
      </Form>
      <RecoveryLink />
    </AuthCard>
  );
}
