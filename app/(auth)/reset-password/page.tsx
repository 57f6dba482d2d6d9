import { AuthCard, ExpiredLink } from "@/components/auth/auth-card";
import { NewPasswordField } from "@/components/auth/fields";
import { OtherAccount } from "@/components/auth/other-account";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Checkbox } from "@/components/ui/field";
import { Form, Submit } from "@/components/ui/form";
import { resetPassword } from "@/lib/auth/actions";
import { peekLink, standingAccess } from "@/lib/auth/links";
import { getT, pageTitle } from "@/lib/i18n/server";

export const generateMetadata = pageTitle("Choose a new password");

export default async function ResetPasswordPage(props: PageOf) {
  const { token = "", next } = await queryOf(props);
  const email = await peekLink("reset_password", token);
  if (!email) return <ExpiredLink retry="/forgot-password" next={next} />;
  const { keys = 0, providers = 0 } = (await standingAccess(token)) ?? {};
  const t = await getT();
  return (
    <AuthCard title={t("Choose a new password")} text={t("This signs {email} out on every device.", { email })}>
      <OtherAccount token={token} email={email} />
      <Form action={resetPassword} hidden={{ token, next }}>
        <NewPasswordField email={email} label={t("New password")} />
        {keys + providers > 0 && (
          <fieldset className="flex flex-col gap-2">
            <legend className="mb-2 text-muted">
              {t("If someone else had your password, they may have left a way back in.")}
            </legend>
            {keys > 0 && (
              <Checkbox
                name="endKeys"
                label={t("Also end my {count, plural, one {# API key} other {# API keys}}", { count: keys })}
              />
            )}
            {providers > 0 && (
              <Checkbox
                name="unlink"
                label={t("Also unlink my {count, plural, one {# sign-in provider} other {# sign-in providers}}", {
                  count: providers,
                })}
              />
            )}
          </fieldset>
        )}
        <Submit>{t("Change password")}</Submit>
      </Form>
    </AuthCard>
  );
}
