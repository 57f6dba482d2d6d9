import { LinkPage } from "@/components/auth/link-page";
import { SignOut, SwitchAccount } from "@/components/auth/switch-account";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { confirmEmailChange } from "@/lib/account/actions";
import { requireUser } from "@/lib/guard/page";

export const metadata = { title: "Confirm your new address" };

export default async function ConfirmEmailPage({ searchParams }: PageOf) {
  const { viewer } = await requireUser();
  const { token = "" } = await queryOf({ searchParams });
  return (
    <LinkPage
      searchParams={searchParams}
      purpose="change_email"
      action={confirmEmailChange}
      title={metadata.title}
      text={(email) => `You are signed in as ${viewer.email}. That account will use ${email} from now on.`}
      submit="Confirm address"
      retry="/account"
      expiredFooter={<SignOut />}
    >
      <SwitchAccount email={viewer.email} next={`/email/confirm?token=${encodeURIComponent(token)}`} />
    </LinkPage>
  );
}
