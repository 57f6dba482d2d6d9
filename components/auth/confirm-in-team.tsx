import { ActionButton } from "@/components/ui/form";
import { confirmCode, confirmPasskey, sendCode } from "@/lib/auth/confirm-actions";
import { AuthCard } from "./auth-card";
import { ShowFactor } from "./show-factor";
import { SignOut } from "./switch-account";
import { TeamSignIn } from "./team-sign-in";

export const AFTERWARDS = "If a form brought you here, it was not sent: check it and send it again afterwards.";

/** For a session that is confined to a team. It is not told which factors the account has, and may not try its password. */
export function ConfirmInTeam({ team, next, byFactor }: { team: string; next?: string; byFactor: boolean }) {
  if (!byFactor)
    return (
      <AuthCard footer={<SignOut />} title="Confirm it is you" text={AFTERWARDS}>
        <TeamSignIn team={team} next={next} />
        <p className="text-muted">
          If that brings you back here, your provider does not say when it last asked. Use a code instead.
        </p>
        <ActionButton action={sendCode}>Email me a code</ActionButton>
        <ShowFactor
          withCode={confirmCode}
          withPasskey={confirmPasskey}
          hidden={{ next }}
          hint="From that mail, or from your authenticator app if you have one."
          submit="Confirm with code"
        />
      </AuthCard>
    );
  return (
    <AuthCard footer={<SignOut />} title="Confirm it is you" text="This step needs your second factor.">
      <ShowFactor withCode={confirmCode} withPasskey={confirmPasskey} hidden={{ next }} submit="Confirm with code" />
    </AuthCard>
  );
}
