import { sentence } from "../format";
import { msg } from "../i18n/marks.mjs";
import type { Translate } from "../i18n/types";

/** A user's security events in words, for their activity page and for the notices that they are mailed. */
const EVENTS: Record<string, string> = {
  "account.created": "Your account was created",
  "account.exported": "Your data was exported",
  "account.suspended": "Your account was suspended",
  "account.restored": "Your account was restored",
  "workspace.deleted": "You deleted a team",
  "session.ended_by_admin": "An administrator ended your sessions",
  "admin.granted": "You were made a platform admin",
  "admin.revoked": "You are no longer a platform admin",
  "device.approved": "A device was given access to a workspace",
  "device.token_reused": "A device's token was used twice, so its access was ended",
  "app.approved": "An app was connected to a workspace",
  "app.token_reused": "An app's code or token was used twice, so its access was ended",
  "sign_in.succeeded": "You signed in",
  "sign_in.challenged": "A sign-in was asked for a code",
  "sign_in.failed": "A sign-in failed",
  "sign_in.locked": "Sign-in was locked after repeated failures",
  "session.confirmed": "You confirmed who you are",
  "session.ended": "You signed out",
  "session.revoked": "Another session was ended",
  "password.changed": "Your password was changed",
  "password.reset": "Your password was changed with a mailed link",
  "email.change_requested": "A change of email address was asked for",
  "email.change_cancelled": "A change of email address was cancelled",
  "email.changed": "Your email address was changed",
  "email.restored": "Your email address was restored",
  "email.taken_back": "Your email address was taken back with a second factor",
  "account.handed_over": "An administrator gave your account to this address",
  "recovery.started": "A recovery was started from your mailbox",
  "recovery.cancelled": "The recovery was cancelled",
  "recovery.finished": "Your second factors were removed by a recovery",
  "recovery.settled": "An administrator settled a recovery",
  "key.created": "An API key was made",
  "authenticator.added": "An authenticator app was added",
  "authenticator.removed": "Your authenticator app was removed",
  "recovery_codes.renewed": "Your recovery codes were replaced",
  "recovery_code.used": "A recovery code was used",
  "passkey.added": "A passkey was added",
  "passkey.removed": "A passkey was removed",
  "identity.linked": "A sign-in provider was linked",
  "identity.unlinked": "A sign-in provider was unlinked",
};

export const EVENT_ACTIONS = Object.keys(EVENTS);

const METHODS: Record<string, string> = {
  password: msg("a password"),
  passkey: msg("a passkey"),
  email_link: msg("a mailed link"),
  email_code: msg("a mailed code"),
  authenticator: msg("an authenticator app"),
  recovery_code: msg("a recovery code"),
  sign_up: msg("the new account"),
  github: "GitHub",
  oidc: msg("your provider"),
  team_provider: msg("your team's provider"),
};

/** How someone proved who they are: "a passkey". */
export const describeMethod = (method: string, t?: Translate) =>
  (t ?? msg)(METHODS[method] ?? sentence(method.replace(/-.*/, "")));

export const describeEvent = (action: string, t?: Translate) => (t ?? msg)(EVENTS[action] ?? action);

/** A device is stored as "Firefox on Linux". */
export function describeDevice(device: string, t: Translate) {
  const [browser, system] = device.split(" on ");
  return system ? t("{browser} on {system}", { browser, system }) : t(device);
}
