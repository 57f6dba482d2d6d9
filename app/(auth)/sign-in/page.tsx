import { redirect } from "next/navigation";
import { AuthCard } from "@/components/auth/auth-card";
import { EmailField } from "@/components/auth/fields";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Notice } from "@/components/ui/alert";
import { Field } from "@/components/ui/field";
import { Form, Submit } from "@/components/ui/form";
import { Link } from "@/components/ui/link";
import { signIn } from "@/lib/auth/actions";
import { optionalViewer } from "@/lib/guard/page";
import { safeNext, withNext } from "@/lib/security/redirect";

export const metadata = { title: "Sign in" };

const NOTICES = {
  "signed-out": "You are signed out.",
  "password-reset": "Your password is changed. Sign in with the new one.",
};

export default async function SignInPage(props: PageOf) {
  const { next, notice } = await queryOf(props);
  const viewer = await optionalViewer();
  if (viewer && !viewer.pending) redirect(safeNext(next));

  const footer = (
    <>
      New here?{" "}
      <Link href={withNext("/sign-up", next)} className="link">
        Create an account
      </Link>
    </>
  );
  return (
    <AuthCard title="Sign in" footer={footer}>
      <Notice name={notice} from={NOTICES} />
      <Form action={signIn} hidden={{ next }}>
        <EmailField autoComplete="username" />
        <Field name="password" label="Password" type="password" autoComplete="current-password" />
        <Submit>Sign in</Submit>
      </Form>
      <Link href="/forgot-password" className="link self-center">
        Forgot your password?
      </Link>
    </AuthCard>
  );
}
