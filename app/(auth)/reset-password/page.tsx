import { AuthCard, ExpiredLink } from "@/components/auth/auth-card";
import { NewPasswordField } from "@/components/auth/fields";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Form, Submit } from "@/components/ui/form";
import { resetPassword } from "@/lib/auth/actions";
import { peekLink } from "@/lib/auth/links";

export const metadata = { title: "Choose a new password" };

export default async function ResetPasswordPage(props: PageOf) {
  const { token = "" } = await queryOf(props);
  const email = await peekLink("reset_password", token);
  if (!email) return <ExpiredLink retry="/forgot-password" />;
  return (
    <AuthCard title="Choose a new password" text={`This signs ${email} out on every device.`}>
      <Form action={resetPassword} hidden={{ token }}>
        <NewPasswordField email={email} label="New password" />
        <Submit>Change password</Submit>
      </Form>
    </AuthCard>
  );
}
