import { ActionButton } from "@/components/ui/form";
import { confirmCode, confirmPasskey, sendCode } from "@/lib/auth/confirm-actions";
import { msg } from "@/lib/i18n/marks.mjs";
import { useT } from "@/lib/i18n/use-t";
import { AuthCard } from "./auth-card";
import { ShowFactor } from "./show-factor";
import { SignOut } from "./switch-account";
import { TeamSignIn } from "./team-sign-in";

export const AFTERWARDS = msg("If a form brought you here, it was not sent: check it and send it again afterwards.");

/** For a session that is confined to a team. It is not told which factors the account has, and may not try its password. */
export function ConfirmInTeam({ team, next, byFactor }: { team: string; next?: string; byFactor: boolean }) {
  const t = useT();
  if (!byFactor)
    return (
      <AuthCard footer={<SignOut />} title={t("Confirm it is you")} text={t(AFTERWARDS)}>
        <TeamSignIn team={team} next={next} />
        <p className="text-muted">
          {t("If that brings you back here, your provider does not say when it last asked. Use a code instead.")}
        </p>
        <ActionButton action={sendCode}>{t("Email me a code")}</ActionButton>
        <ShowFactor
          withCode={confirmCode}
          withPasskey={confirmPasskey}
          hidden={{ next }}
          hint={t("From that mail, or from your authenticator app if you have one.")}
          submit={t("Confirm with code")}
        />
      </AuthCard>
    );
  return (
    <AuthCard footer={<SignOut />} title={t("Confirm it is you")} text={t("This step needs your second factor.")}>
      <ShowFactor
        withCode={confirmCode}
        withPasskey={confirmPasskey}
        hidden={{ next }}
        submit={t("Confirm with code")}
      />
    </AuthCard>
  );
}
