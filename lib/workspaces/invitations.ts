import { clearLockout } from "../auth/passwords/guesses";
import { acceptPassword } from "../auth/passwords";
import { signInAs } from "../auth/session";
import { unwrap } from "../db/result";
import { service } from "../db/service";
import { AppError } from "../errors";
import { msg } from "../i18n/marks.mjs";
import { sha256 } from "../security/tokens";

/** What an invitation offers, while it is good. Looking does not spend it. */
export const peekInvitation = (token: string) =>
  unwrap(
    service()
      .rpc("peek_invitation", { p_token_hash: sha256(token) })
      .maybeSingle(),
  );

/** What would keep the invited person out of the team, if anything. */
export const obstacleTo = async (token: string) =>
  (await unwrap(service().rpc("invitation_obstacle", { p_token_hash: sha256(token) }))) as
    "suspended" | "provider" | "second_factor" | null;

/** The team that a link was for, once it has been used, withdrawn or sent again. */
export const teamOfPastInvitation = (token: string): Promise<string | null> =>
  unwrap(service().rpc("team_of_past_invitation", { p_token_hash: sha256(token) }));

/** Makes the invited person's account, signs them in, and returns the workspace that they joined. */
export async function signUpByInvitation(token: string, name: string, password: string) {
  const invitation = await peekInvitation(token);
  if (!invitation)
    throw new AppError(410, msg("This invitation has expired, or was withdrawn or used. Ask for a new one."));
  const account = {
    p_token_hash: sha256(token),
    p_name: name,
    p_password_hash: await acceptPassword(password, invitation.email),
  };
  const joined = await unwrap(service().rpc("sign_up_by_invitation", account).single());
  await clearLockout(invitation.email);
  await signInAs(joined.user_id, "sign_up");
  return joined.workspace_id;
}
