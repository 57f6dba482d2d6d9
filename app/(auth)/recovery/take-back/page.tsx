import { AuthCard } from "@/components/auth/auth-card";
import { ShowFactor } from "@/components/auth/show-factor";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { peekLink } from "@/lib/auth/links";
import { takeBackWithCode, takeBackWithPasskey } from "@/lib/auth/recovery/actions";
import { supportContact } from "@/lib/support";

export const metadata = { title: "Take your account back" };

export default async function TakeBackPage(props: PageOf) {
  const { token = "" } = await queryOf(props);
  const email = await peekLink("take_back", token);
  if (!email)
    return (
      <AuthCard title="This link no longer works" text={`If the account is yours, write to ${supportContact()}.`} />
    );
  return (
    <AuthCard
      title={metadata.title}
      text={`Show one of its second factors, and it returns to ${email}. We then mail you a link to choose a new password.`}
    >
      <ShowFactor
        withCode={takeBackWithCode}
        withPasskey={takeBackWithPasskey}
        hidden={{ token }}
        submit="Take it back"
      />
    </AuthCard>
  );
}
