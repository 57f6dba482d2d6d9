import { AuthCard, ExpiredLink } from "@/components/auth/auth-card";
import { SignOut, SwitchAccount } from "@/components/auth/switch-account";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { ActionButton } from "@/components/ui/form";
import { confirmEmailChange } from "@/lib/account/actions";
import { isLinkFor, peekLink } from "@/lib/auth/links";
import { requireUser } from "@/lib/guard/page";
import { getT, pageTitle } from "@/lib/i18n/server";

export const generateMetadata = pageTitle("Confirm your new address");

export default async function ConfirmEmailPage(props: PageOf) {
  const [{ viewer }, { token = "" }] = [await requireUser(), await queryOf(props)];
  const t = await getT();
  const [email, isTheirs] = await Promise.all([peekLink("change_email", token), isLinkFor(token, viewer.id)]);
  if (!email) return <ExpiredLink retry="/account" footer={<SignOut />} />;
  if (!isTheirs)
    return (
      <AuthCard
        title={t("This link is for another account")}
        text={t("It confirms {email} for the account that asked for it.", { email })}
      >
        <SwitchAccount email={viewer.email} next={`/email/confirm?token=${encodeURIComponent(token)}`} />
      </AuthCard>
    );
  return (
    <AuthCard
      title={t("Confirm your new address")}
      text={t("You are signed in as {email}. That account will use {newEmail} from now on.", {
        email: viewer.email,
        newEmail: email,
      })}
      footer={<SignOut />}
    >
      <ActionButton action={confirmEmailChange} hidden={{ token }} variant="primary">
        {t("Confirm address")}
      </ActionButton>
    </AuthCard>
  );
}
