import { AuthenticatorCard, PasskeysCard, PasswordCard, ProvidersCard } from "@/components/account/method-cards";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Notice } from "@/components/ui/alert";
import { PageHeader } from "@/components/ui/layout";
import { signInMethods } from "@/lib/auth/methods";
import { requireUser } from "@/lib/guard/page";

export const metadata = { title: "Security" };

const ERRORS = {
  409: "That account is already linked, here or to someone else.",
  admin: "The admin console needs a second factor. Set up an authenticator app, or sign in with a passkey.",
  other: "Linking did not finish. Try again.",
};

export default async function SecurityPage(props: PageOf) {
  const { viewer, data: has } = await requireUser(signInMethods, { recentAuth: true });
  const { notice, error } = await queryOf(props);
  return (
    <>
      <PageHeader title="Security" />
      <Notice name={notice} from={{ linked: "The account is linked." }} />
      <Notice name={error && (error in ERRORS ? error : "other")} from={ERRORS} tone="error" />
      <AuthenticatorCard has={has} />
      <PasskeysCard has={has} />
      <PasswordCard has={has} email={viewer.email} />
      <ProvidersCard has={has} />
    </>
  );
}
