import { config } from "../../config";
import { unwrap } from "../../db/result";
import { service } from "../../db/service";
import { invalidField } from "../../errors";
import type { Viewer } from "../../guard/scope";
import { msg } from "../../i18n/marks.mjs";
import { sha256 } from "../../security/tokens";
import { spendAuthenticatorCode, spendRecoveryCode } from "./authenticator";
import { checkGuess } from "../passwords/guesses";
import { confirmSession } from "../session";

const SPEND = {
  authenticator: ({ id }: Viewer, code: string) => spendAuthenticatorCode(id, code),
  recovery_code: ({ id }: Viewer, code: string) => spendRecoveryCode(id, code),
  email_code: ({ sessionId }: Viewer, code: string) =>
    unwrap(service().rpc("spend_email_code", { p_session_id: sessionId, p_hash: sha256(code) })),
};

/** The three kinds of code differ in length. */
export const kindOfCode = (code: string) =>
  code.length < config.emailCodeDigits
    ? "authenticator"
    : code.length === config.emailCodeDigits
      ? "email_code"
      : "recovery_code";

export const wrongCode = () => invalidField("code", msg("That code is wrong, has expired or was already used."));

export async function confirmWithCode(viewer: Viewer, code: string) {
  const method = kindOfCode(code);
  // Recovery codes cannot be guessed, so a password thief's failures in another session do not lock them.
  const counted = method === "recovery_code" ? (`recovery ${viewer.sessionId}` as const) : "code";
  const guesser = { hasMailbox: viewer.method === "email_link", sessionId: viewer.sessionId };
  if (!(await checkGuess(counted, viewer.email, method, () => SPEND[method](viewer, code), guesser))) throw wrongCode();
  await confirmSession(viewer, method);
}
