import { AuthCard } from "@/components/auth/auth-card";
import { ShowFactor } from "@/components/auth/show-factor";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { peekLink } from "@/lib/auth/links";
import { takeBackWithCode, takeBackWithPasskey } from "@/lib/auth/recovery/actions";
import { getT, pageTitle } from "@/lib/i18n/server";
import { supportContact } from "@/lib/support";

export const generateMetadata = pageTitle("Take your account back");

export default async function TakeBackPage(props: PageOf) {
  const { token = "" } = await queryOf(props);
  const email = await peekLink("take_back", token);
  const t = await getT();
  if (!email)
    return (
      <AuthCard
        title={t("This link no longer works")}
        text={t("If the account is yours, write to {contact}.", { contact: supportContact(t) })}
      />
    );
  return (
    <AuthCard
      title={t("Take your account back")}
      text={t(
        "Show one of its second factors, and it returns to {email}. We then mail you a link to choose a new password.",
        { email },
      )}
    >
      <ShowFactor
        withCode={takeBackWithCode}
        withPasskey={takeBackWithPasskey}
        hidden={{ token }}
        submit={t("Take it back")}
      />
    </AuthCard>
  );
}
