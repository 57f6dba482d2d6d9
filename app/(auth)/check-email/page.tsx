import { AuthCard } from "@/components/auth/auth-card";
import { InboxLink } from "@/components/auth/inbox-link";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Link } from "@/components/ui/link";
import { lastAskedAddress } from "@/lib/auth/links";
import { withNext } from "@/lib/security/redirect";

export const metadata = { title: "Check your email" };

export default async function CheckEmailPage(props: PageOf) {
  const address = await lastAskedAddress();
  return (
    <AuthCard
      title="Check your email"
      text="If that address can be used, a link is on its way. It may take a minute, or land in your spam folder."
      footer={
        <Link href={withNext("/sign-in", (await queryOf(props)).next)} className="link">
          Back to sign-in
        </Link>
      }
    >
      {address && (
        <p className="wrap-anywhere">
          You gave <strong translate="no">{address}</strong>. If that has a typo, go back and enter it again.
        </p>
      )}
      <InboxLink />
    </AuthCard>
  );
}
