import { sentence } from "../format";
import { msg } from "../i18n/marks.mjs";
import type { Translate } from "../i18n/types";

const ACTIONS: Record<string, string> = {
  "account.deleted": msg("Account deleted"),
  "sign_in.failed": msg("A sign-in failed"),
  "admin.granted": msg("Admin granted"),
  "admin.revoked": msg("Admin revoked"),
  "admin.job_retried": msg("Admin job retried"),
  "admin.people_viewed": msg("Admin people viewed"),
  "admin.recovery_granted": msg("Admin recovery granted"),
  "admin.recovery_refused": msg("Admin recovery refused"),
  "admin.sessions_ended": msg("Admin sessions ended"),
  "admin.user_suspended": msg("Admin user suspended"),
  "admin.user_restored": msg("Admin user restored"),
  "admin.workspace_suspended": msg("Admin workspace suspended"),
  "admin.workspace_restored": msg("Admin workspace restored"),
};

/** An entry of the platform's own log. */
export const describePlatformAction = (action: string, t: Translate) => t(ACTIONS[action] ?? sentence(action));
