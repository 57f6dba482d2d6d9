import { confirmCode, confirmPasskey } from "@/lib/auth/confirm-actions";
import { AuthCard } from "./auth-card";
import { ShowFactor } from "./show-factor";
import { SignOut } from "./switch-account";
import { TeamSignIn } from "./team-sign-in";

export const AFTERWARDS = "If a form brought you here, it was not sent: fill it in again afterwards.";

/** For a session that is confined to a team. It is not told which factors the account has, and may not try its password. */
export function ConfirmInTeam({ team, next, byFactor }: { team: string; next?: string; byFactor: boolean }) {
  if (!byFactor)
    return (
      <AuthCard footer={<SignOut />} title="Confirm it is you" text={AFTERWARDS}>
        <TeamSignIn team={team} next={next} />
      </AuthCard>
    );
  return (
    <AuthCard footer={<SignOut />} title="Confirm it is you" text="This step needs your second factor.">
      <ShowFactor withCode={confirmCode} withPasskey={confirmPasskey} hidden={{ next }} submit="Confirm with code" />
    </AuthCard>
  );
}
