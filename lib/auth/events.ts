/** A user's security events in words, for their activity page and for the notices that they are mailed. */
const EVENTS: Record<string, string> = {
  "account.created": "Your account was created",
  "account.exported": "Your data was exported",
  "sign_in.succeeded": "Signed in",
  "sign_in.challenged": "A sign-in was asked for a code",
  "sign_in.failed": "A sign-in failed",
  "sign_in.locked": "Sign-in was locked after repeated failures",
  "session.confirmed": "You confirmed who you are",
  "session.ended": "Signed out",
  "session.revoked": "Another session was ended",
  "password.changed": "Your password was changed",
  "password.reset": "Your password was changed with a mailed link",
  "email.change_requested": "A change of email address was asked for",
  "email.changed": "Your email address was changed",
  "email.restored": "Your email address was restored",
  "authenticator.added": "An authenticator app was added",
  "authenticator.removed": "Your authenticator app was removed",
  "recovery_codes.renewed": "Your recovery codes were replaced",
  "recovery_code.used": "A recovery code was used",
  "passkey.added": "A passkey was added",
  "passkey.removed": "A passkey was removed",
  "identity.linked": "A sign-in provider was linked",
  "identity.unlinked": "A sign-in provider was unlinked",
};

export const describeEvent = (action: string) => EVENTS[action] ?? action;
