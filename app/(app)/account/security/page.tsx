import { redirect } from "next/navigation";
import {
  AuthenticatorCard,
  PasskeysCard,
  PasswordCard,
  ProvidersCard,
  RecoveryCodesCard,
} from "@/components/account/method-cards";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Notice } from "@/components/ui/alert";
import { PageHeader } from "@/components/ui/layout";
import { ButtonLink } from "@/components/ui/link";
import { hasFactor, signInMethods } from "@/lib/auth/methods";
import { requireUser } from "@/lib/guard/page";
import { msg } from "@/lib/i18n/marks.mjs";
import { getT, pageTitle } from "@/lib/i18n/server";
import { safeNext } from "@/lib/security/redirect";

export const generateMetadata = pageTitle("Security");

const NOTICES = {
  linked: msg("The account is linked."),
  recovered: msg("Your account is recovered, and has no second factor now. Set one up below."),
};

const ERRORS = {
  409: msg("That account is already linked, here or to someone else."),
  admin: msg("The admin console needs a second factor. Set up an authenticator app, or sign in with a passkey."),
  other: msg("Linking did not finish. Try again."),
};

export default async function SecurityPage(props: PageOf) {
  const { viewer, data: has } = await requireUser(signInMethods, { recentAuth: true });
  const t = await getT();
  const { notice, error, next } = await queryOf(props);
  // An admin who has a factor needs to show it, not to set one up.
  if (error === "admin" && hasFactor(has)) redirect("/confirm?by=factor&next=/admin");
  return (
    <>
      <PageHeader
        title={t("Security")}
        text={t("A change here ends your other sessions, and disconnects your devices and apps. API keys stay.")}
      >
        {next && hasFactor(has) && <ButtonLink href={safeNext(next)}>{t("Continue")}</ButtonLink>}
      </PageHeader>
      <Notice name={notice} from={NOTICES} />
      <Notice name={error && (error in ERRORS ? error : "other")} from={ERRORS} tone="error" />
      <AuthenticatorCard has={has} next={next} />
      <PasskeysCard has={has} />
      <RecoveryCodesCard has={has} />
      <PasswordCard has={has} email={viewer.email} />
      <ProvidersCard has={has} />
    </>
  );
}
