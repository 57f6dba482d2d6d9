import { AuthCard } from "@/components/auth/auth-card";
import { EmailField } from "@/components/auth/fields";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Form, Submit } from "@/components/ui/form";
import { requestSignInLink } from "@/lib/auth/actions";
import { getT, pageTitle } from "@/lib/i18n/server";

export const generateMetadata = pageTitle("Sign in by email");

export default async function SignInByEmailPage(props: PageOf) {
  const t = await getT();
  return (
    <AuthCard title={t("Sign in by email")} text={t("We will email you a link that signs you in.")}>
      <Form action={requestSignInLink} hidden={{ next: (await queryOf(props)).next }}>
        <EmailField />
        <Submit>{t("Send the link")}</Submit>
      </Form>
    </AuthCard>
  );
}
