import { AuthCard, ExpiredLink } from "@/components/auth/auth-card";
import { NewPasswordField } from "@/components/auth/fields";
import { OtherAccount } from "@/components/auth/other-account";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Checkbox } from "@/components/ui/field";
import { Form, Submit } from "@/components/ui/form";
import { resetPassword } from "@/lib/auth/actions";
import { peekLink, standingAccess } from "@/lib/auth/links";
import { plural } from "@/lib/format";

export const metadata = { title: "Choose a new password" };

export default async function ResetPasswordPage(props: PageOf) {
  const { token = "", next } = await queryOf(props);
  const email = await peekLink("reset_password", token);
  if (!email) return <ExpiredLink retry="/forgot-password" next={next} />;
  const { keys = 0, providers = 0 } = (await standingAccess(token)) ?? {};
  return (
    <AuthCard title="Choose a new password" text={`This signs ${email} out on every device.`}>
      <OtherAccount token={token} email={email} />
      <Form action={resetPassword} hidden={{ token, next }}>
        <NewPasswordField email={email} label="New password" />
        {keys + providers > 0 && (
          <fieldset className="flex flex-col gap-2">
            <legend className="mb-2 text-muted">
              If someone else had your password, they may have left a way back in.
            </legend>
            {keys > 0 && <Checkbox name="endKeys" label={`Also end my ${plural(keys, "API key")}`} />}
            {providers > 0 && (
              <Checkbox name="unlink" label={`Also unlink my ${plural(providers, "sign-in provider")}`} />
            )}
          </fieldset>
        )}
        <Submit>Change password</Submit>
      </Form>
    </AuthCard>
  );
}
