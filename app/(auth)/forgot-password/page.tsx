import { AuthCard } from "@/components/auth/auth-card";
import { EmailField } from "@/components/auth/fields";
import { RecoveryLink } from "@/components/auth/recovery-link";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Form, Submit } from "@/components/ui/form";
import { Link } from "@/components/ui/link";
import { forgotPassword } from "@/lib/auth/actions";
import { getT, pageTitle } from "@/lib/i18n/server";
import { withNext } from "@/lib/security/redirect";

export const generateMetadata = pageTitle("Forgot password");

export default async function ForgotPasswordPage(props: PageOf) {
  const { next } = await queryOf(props);
  const t = await getT();
  return (
    <AuthCard
      title={t("Reset your password")}
      text={t("We will email you a link to choose a new one.")}
      footer={
        <Link href={withNext("/sign-in", next)} className="link">
          {t("Back to sign-in")}
        </Link>
      }
    >
      <Form action={forgotPassword} hidden={{ next }}>
        <EmailField />
        <Submit>{t("Send the link")}</Submit>
      </Form>
      <RecoveryLink />
    </AuthCard>
  );
}
