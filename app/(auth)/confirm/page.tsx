import { AuthCard } from "@/components/auth/auth-card";
import { AFTERWARDS, ConfirmInTeam } from "@/components/auth/confirm-in-team";
import { CodeField } from "@/components/auth/fields";
import { PasskeyButton } from "@/components/auth/passkey-button";
import { RecoveryLink } from "@/components/auth/recovery-link";
import { SignOut } from "@/components/auth/switch-account";
import { TeamSignIn } from "@/components/auth/team-sign-in";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Field } from "@/components/ui/field";
import { ActionButton, Form, Submit } from "@/components/ui/form";
import { ButtonLink, Link } from "@/components/ui/link";
import { confirmCode, confirmPasskey, confirmPassword, sendCode } from "@/lib/auth/confirm-actions";
import { hasFactor, signInMethods } from "@/lib/auth/methods";
import { config } from "@/lib/config";
import { duration } from "@/lib/format";
import { askAhead, requireUser } from "@/lib/guard/page";
import { getT, pageTitle } from "@/lib/i18n/server";
import { safeNext } from "@/lib/security/redirect";

export const generateMetadata = pageTitle("Confirm it is you");

export default async function ConfirmPage(props: PageOf) {
  const methods = askAhead(signInMethods);
  const [{ viewer }, { next, by }] = [await requireUser(), await queryOf(props)];
  const t = await getT();
  if (viewer.onlyWorkspaceId)
    return <ConfirmInTeam team={viewer.onlyWorkspaceId} next={next} byFactor={by === "factor"} />;
  const has = await methods;
  // A team's provider counts within that team.
  const team = viewer.workspaces.find(({ id, vouched }) => vouched && next?.startsWith(`/w/${id}`));
  const needsFactor = by === "factor" && hasFactor(has);
  const byMail = !has.password && !has.authenticator && !needsFactor;
  const hasCodes = has.authenticator || has.recoveryCodes > 0;
  const hint = !has.authenticator
    ? t("Enter a recovery code.")
    : has.recoveryCodes > 0
      ? t("Enter a code from your authenticator app, or a recovery code.")
      : t("Enter a code from your authenticator app.");
  const lasts = t(
    has.password && hasFactor(has)
      ? "Confirming lasts {duration}, but a password will not do to change a second factor or your address, or to delete the account."
      : "Confirming lasts {duration}.",
    { duration: duration(config.session.confirmSeconds) },
  );
  // In another tab, perhaps. A recovery code would be spent for nothing.
  const isDone = viewer.confirmed && !(needsFactor && has.owesFactor);
  return (
    <AuthCard
      title={t("Confirm it is you")}
      text={[
        t("You are signed in as {email}.", { email: viewer.email }),
        needsFactor ? t("This step needs your second factor.") : lasts,
        t(AFTERWARDS),
      ].join(" ")}
      footer={
        <div className="flex items-center justify-center gap-4">
          <Link href="/dashboard" className="link">
            {t("Not now")}
          </Link>
          <SignOut />
        </div>
      }
    >
      {isDone && next && <ButtonLink href={safeNext(next)}>{t("You have confirmed already. Go on")}</ButtonLink>}
      {team && !needsFactor && <TeamSignIn team={team.id} next={next} />}
      {byMail && <ActionButton action={sendCode}>{t("Email me a code")}</ActionButton>}
      {(has.authenticator || byMail || (needsFactor && hasCodes)) && (
        <Form action={confirmCode} hidden={{ next }}>
          <CodeField hint={byMail ? undefined : hint} />
          <Submit>{t("Confirm with code")}</Submit>
        </Form>
      )}
      {has.password && !needsFactor && (
        <Form action={confirmPassword} hidden={{ next }}>
          <Field
            name="password"
            label={t("Password")}
            type="password"
            autoComplete="current-password"
            autoFocus={!has.authenticator}
          />
          <Submit variant={has.authenticator ? "secondary" : "primary"}>{t("Confirm with password")}</Submit>
        </Form>
      )}
      {has.passkeys.length > 0 && (
        <PasskeyButton action={confirmPasskey} next={next}>
          {t("Use a passkey")}
        </PasskeyButton>
      )}
      {needsFactor && <RecoveryLink />}
    </AuthCard>
  );
}
