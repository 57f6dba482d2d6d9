import { sentence } from "../format";
import { msg } from "../i18n/marks.mjs";
import type { Translate } from "../i18n/types";

/** A user's security events in words, for their activity page and for the notices that they are mailed. */
const EVENTS: Record<string, string> = {
  "account.created": msg("Your account was created"),
  "account.exported": msg("Your data was exported"),
  "account.suspended": msg("Your account was suspended"),
  "account.restored": msg("Your account was restored"),
  "workspace.deleted": msg("You deleted a team"),
  "session.ended_by_admin": msg("An administrator ended your sessions"),
  "admin.granted": msg("You were made a platform admin"),
  "admin.revoked": msg("You are no longer a platform admin"),
  "device.approved": msg("A device was given access to a workspace"),
  "device.token_reused": msg("A device's token was used twice, so its access was ended"),
  "app.approved": msg("An app was connected to a workspace"),
  "app.token_reused": msg("An app's code or token was used twice, so its access was ended"),
  "sign_in.succeeded": msg("You signed in"),
  "sign_in.challenged": msg("A sign-in was asked for a code"),
  "sign_in.failed": msg("A sign-in failed"),
  "sign_in.locked": msg("Sign-in was locked after repeated failures"),
  "session.confirmed": msg("You confirmed who you are"),
  "session.ended": msg("You signed out"),
  "session.revoked": msg("Another session was ended"),
  "password.changed": msg("Your password was changed"),
  "password.reset": msg("Your password was changed with a mailed link"),
  "email.change_requested": msg("A change of email address was asked for"),
  "email.change_cancelled": msg("A change of email address was cancelled"),
  "email.changed": msg("Your email address was changed"),
  "email.restored": msg("Your email address was restored"),
  "email.taken_back": msg("Your email address was taken back with a second factor"),
  "account.handed_over": msg("An administrator gave your account to this address"),
  "recovery.started": msg("A recovery was started from your mailbox"),
  "recovery.cancelled": msg("The recovery was cancelled"),
  "recovery.finished": msg("Your second factors were removed by a recovery"),
  "recovery.settled": msg("An administrator settled a recovery"),
  "key.created": msg("An API key was made"),
  "authenticator.added": msg("An authenticator app was added"),
  "authenticator.removed": msg("Your authenticator app was removed"),
  "recovery_codes.renewed": msg("Your recovery codes were replaced"),
  "recovery_code.used": msg("A recovery code was used"),
  "passkey.added": msg("A passkey was added"),
  "passkey.removed": msg("A passkey was removed"),
  "identity.linked": msg("A sign-in provider was linked"),
  "identity.unlinked": msg("A sign-in provider was unlinked"),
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
