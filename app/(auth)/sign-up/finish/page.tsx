import { AuthCard, ExpiredLink } from "@/components/auth/auth-card";
import { NewPasswordField } from "@/components/auth/fields";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Field } from "@/components/ui/field";
import { Form, Submit } from "@/components/ui/form";
import { finishSignUp } from "@/lib/auth/actions";
import { peekLink } from "@/lib/auth/links";
import { getT, pageTitle } from "@/lib/i18n/server";

export const generateMetadata = pageTitle("Finish signing up");

export default async function FinishSignUpPage(props: PageOf) {
  const { token = "", next } = await queryOf(props);
  const email = await peekLink("sign_up", token);
  if (!email) return <ExpiredLink retry="/sign-up" next={next} />;
  const t = await getT();
  return (
    <AuthCard title={t("Finish signing up")} text={t("You are creating an account for {email}.", { email })}>
      <Form action={finishSignUp} hidden={{ token, next }}>
        <Field name="name" label={t("Name")} autoComplete="name" autoFocus />
        <NewPasswordField email={email} />
        <Submit>{t("Create account")}</Submit>
      </Form>
    </AuthCard>
  );
}
