import { AuthCard } from "@/components/auth/auth-card";
import { InboxLink } from "@/components/auth/inbox-link";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Link } from "@/components/ui/link";
import { lastAskedAddress } from "@/lib/auth/links";
import { getT, pageTitle } from "@/lib/i18n/server";
import { withNext } from "@/lib/security/redirect";

export const generateMetadata = pageTitle("Check your email");

export default async function CheckEmailPage(props: PageOf) {
  const address = await lastAskedAddress();
  const t = await getT();
  return (
    <AuthCard
      title={t("Check your email")}
      text={t("If that address can be used, a link is on its way. It may take a minute, or land in your spam folder.")}
      footer={
        <Link href={withNext("/sign-in", (await queryOf(props)).next)} className="link">
          {t("Back to sign-in")}
        </Link>
      }
    >
      {address && (
        <p className="wrap-anywhere">
          {t.rich("You gave {address}. If that has a typo, go back and enter it again.", {
            address: <strong translate="no">{address}</strong>,
          })}
        </p>
      )}
      <InboxLink />
    </AuthCard>
  );
}
