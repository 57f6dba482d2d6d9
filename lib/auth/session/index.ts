import { config } from "../../config";
import { unwrap } from "../../db/result";
import { service } from "../../db/service";
import { env } from "../../env";
import { AppError } from "../../errors";
import type { Viewer } from "../../guard/scope";
import { currentRequest } from "../../request";
import { isInRanges } from "../../security/address";
import { limit } from "../../security/rate-limit";
import { sha256 } from "../../security/tokens";
import { readSessionCookie, writeSessionCookie } from "../cookie";
import { describeClient } from "./device";
import { lockoutKey, recordFailure } from "../passwords/guesses";
import { assessRisk, type SignIn } from "./risk";

/** Ends the session that this browser's cookie points to, so that no copy of the cookie works again. */
export async function endSession() {
  const cookie = await readSessionCookie();
  if (cookie) await unwrap(service().rpc("sign_out", { p_session_id: cookie.sessionId }));
}

export async function mailCode({ id, sessionId }: Pick<Viewer, "id" | "sessionId">) {
  await limit("mailedCodes", id);
  await unwrap(service().rpc("request_email_code", { p_session_id: sessionId }));
}

/** When someone last proved who they are to the provider that vouches for them, and its team if it is a team's own. */
interface Vouching {
  workspaceId?: string;
  provedAt: string;
}

/** Every way of signing in ends here. The session may come back `pending`, and then the database shows it nothing. */
export async function startSession(userId: string, method: string, passwordHash?: string, vouching?: Vouching) {
  const team = vouching?.workspaceId;
  const [history, browser] = await Promise.all([
    unwrap(service().rpc("sign_in_history", { p_user_id: userId }).single()),
    describeClient(),
    endSession(),
  ]);
  // A known device or network makes the password easier to use or to guess. A team's provider must not be able to add one.
  const client = team
    ? {
        ...browser,
        deviceHash: sha256(browser.deviceHash + team),
        network: `${browser.network} for a team`,
      }
    : browser;
  const now = { device: client.deviceHash, network: client.network, at: new Date().toISOString() };
  const isTrusted = isInRanges(currentRequest().address, env().TRUSTED_NETWORKS);
  const start = {
    p_user_id: userId,
    p_method: method,
    p_lockout_key: await lockoutKey("sign_in", history.email),
    p_risk: assessRisk(now, history.past as unknown as SignIn[], history.recent_failures, isTrusted, method),
    p_client: { ...client, provedAt: vouching?.provedAt },
    p_limits: config.session,
    p_password_hash: passwordHash,
    p_workspace_id: team,
  };
  const { id: sessionId, pending } = await unwrap(service().rpc("start_session", start).single()).catch(
    async (error) => {
      if (error instanceof AppError && error.status < 500) await recordFailure(history.email, method);
      throw error;
    },
  );
  if (pending === "email_code") await mailCode({ id: userId, sessionId });
  return { userId, sessionId };
}

export const signInAs = async (userId: string, method: string, provedAt?: string) =>
  writeSessionCookie(await startSession(userId, method, undefined, provedAt ? { provedAt } : undefined));

/** For someone whom a team's own provider has vouched for. The session opens that team, and nothing else. */
export const signInToTeam = async (userId: string, team: Required<Vouching>) =>
  writeSessionCookie(await startSession(userId, "team_provider", undefined, team));

/** Call once a proof has been checked. It finishes a pending sign-in or counts as re-authentication, under a new id. */
export async function confirmSession(viewer: Viewer, method: string) {
  const proof = {
    p_session_id: viewer.sessionId,
    p_method: method,
    p_client: await describeClient(),
    p_limits: config.session,
  };
  await writeSessionCookie({ userId: viewer.id, sessionId: await unwrap(service().rpc("confirm_session", proof)) });
}
