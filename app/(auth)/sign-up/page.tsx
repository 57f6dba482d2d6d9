import { AuthCard } from "@/components/auth/auth-card";
import { EmailField } from "@/components/auth/fields";
import { ProviderButtons } from "@/components/auth/provider-buttons";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Form, Submit } from "@/components/ui/form";
import { Link } from "@/components/ui/link";
import { signUp } from "@/lib/auth/actions";
import { getT, pageTitle } from "@/lib/i18n/server";
import { withNext } from "@/lib/security/redirect";

export const generateMetadata = pageTitle("Sign up");

export default async function SignUpPage(props: PageOf) {
  const { next } = await queryOf(props);
  const t = await getT();
  const footer = (
    <>
      {t("Have an account?")}{" "}
      <Link href={withNext("/sign-in", next)} className="link">
        {t("Sign in")}
      </Link>
    </>
  );
  return (
    <AuthCard
      title={t("Create an account")}
      text={t("We will email you a link to choose a name and a password.")}
      footer={footer}
    >
      <Form action={signUp} hidden={{ next }}>
        <EmailField />
        <Submit>{t("Sign up")}</Submit>
      </Form>
      <ProviderButtons next={next} />
    </AuthCard>
  );
}
