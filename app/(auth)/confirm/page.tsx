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
import { safeNext } from "@/lib/security/redirect";

export const metadata = { title: "Confirm it is you" };

export default async function ConfirmPage(props: PageOf) {
  const methods = askAhead(signInMethods);
  const [{ viewer }, { next, by }] = [await requireUser(), await queryOf(props)];
  if (viewer.onlyWorkspaceId)
    return <ConfirmInTeam team={viewer.onlyWorkspaceId} next={next} byFactor={by === "factor"} />;
  const has = await methods;
  // A team's provider counts within that team.
  const team = viewer.workspaces.find(({ id, vouched }) => vouched && next?.startsWith(`/w/${id}`));
  const needsFactor = by === "factor" && hasFactor(has);
  const byMail = !has.password && !has.authenticator && !needsFactor;
  const codes = [
    has.authenticator && "a code from your authenticator app",
    has.recoveryCodes > 0 && "a recovery code",
  ].filter(Boolean);
  const lasts = `Confirming lasts ${duration(config.session.confirmSeconds)}${has.password && hasFactor(has) ? ", but a password will not do to change a second factor or your address, or to delete the account" : ""}.`;
  // In another tab, perhaps. A recovery code would be spent for nothing.
  const isDone = viewer.confirmed && !(needsFactor && has.owesFactor);
  return (
    <AuthCard
      title={metadata.title}
      text={`You are signed in as ${viewer.email}. ${needsFactor ? "This step needs your second factor." : lasts} ${AFTERWARDS}`}
      footer={
        <div className="flex items-center justify-center gap-4">
          <Link href="/dashboard" className="link">
            Not now
          </Link>
          <SignOut />
        </div>
      }
    >
      {isDone && next && <ButtonLink href={safeNext(next)}>You have confirmed already. Go on</ButtonLink>}
      {team && !needsFactor && <TeamSignIn team={team.id} next={next} />}
      {byMail && <ActionButton action={sendCode}>Email me a code</ActionButton>}
      {(has.authenticator || byMail || (needsFactor && codes.length > 0)) && (
        <Form action={confirmCode} hidden={{ next }}>
          <CodeField hint={byMail ? undefined : `Enter ${codes.join(", or ")}.`} />
          <Submit>Confirm with code</Submit>
        </Form>
      )}
      {has.password && !needsFactor && (
        <Form action={confirmPassword} hidden={{ next }}>
          <Field
            name="password"
            label="Password"
            type="password"
            autoComplete="current-password"
            autoFocus={!has.authenticator}
          />
          <Submit variant={has.authenticator ? "secondary" : "primary"}>Confirm with password</Submit>
        </Form>
      )}
      {has.passkeys.length > 0 && (
        <PasskeyButton action={confirmPasskey} next={next}>
          Use a passkey
        </PasskeyButton>
      )}
      {needsFactor && <RecoveryLink />}
    </AuthCard>
  );
}
