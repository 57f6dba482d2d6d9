import { AuthCard, ExpiredLink } from "@/components/auth/auth-card";
import { SignOut, SwitchAccount } from "@/components/auth/switch-account";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { ActionButton } from "@/components/ui/form";
import { confirmEmailChange } from "@/lib/account/actions";
import { isLinkFor, peekLink } from "@/lib/auth/links";
import { requireUser } from "@/lib/guard/page";

export const metadata = { title: "Confirm your new address" };

export default async function ConfirmEmailPage(props: PageOf) {
  const [{ viewer }, { token = "" }] = [await requireUser(), await queryOf(props)];
  const [email, isTheirs] = await Promise.all([peekLink("change_email", token), isLinkFor(token, viewer.id)]);
  if (!email) return <ExpiredLink retry="/account" footer={<SignOut />} />;
  if (!isTheirs)
    return (
      <AuthCard
        title="This link is for another account"
        text={`It confirms ${email} for the account that asked for it.`}
      >
        <SwitchAccount email={viewer.email} next={`/email/confirm?token=${encodeURIComponent(token)}`} />
      </AuthCard>
    );
  return (
    <AuthCard
      title={metadata.title}
      text={`You are signed in as ${viewer.email}. That account will use ${email} from now on.`}
      footer={<SignOut />}
    >
      <ActionButton action={confirmEmailChange} hidden={{ token }} variant="primary">
        Confirm address
      </ActionButton>
    </AuthCard>
  );
}
