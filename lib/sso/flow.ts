// A sign-in's three steps: away to the provider, its answer, and the finish in the browser that began it.
import { cookies } from "next/headers";
import { readSessionCookie, writeSessionCookie } from "../auth/cookie";
import { signInToTeam } from "../auth/session";
import { unwrap } from "../db/result";
import { service } from "../db/service";
import type { Json } from "../db/types";
import { AppError, notFoundError } from "../errors";
import { isId } from "../fields";
import type { PublicScope, Scope } from "../guard/scope";
import { msg } from "../i18n/marks.mjs";
import { cookieName, cookieOptions } from "../security/cookies";
import { decrypt } from "../security/encryption";
import { hit } from "../security/rate-limit";
import { randomToken, sha256 } from "../security/tokens";
import { oidcPerson, oidcUrl } from "./oidc";
import { storable, Unusable } from "./person";
import { addressesOf, type Arrival, type Asked, type Person, type Provider, settingsPath } from "./provider";
import { samlPerson, samlUrl } from "./saml";

const notAsked = () =>
  new AppError(410, msg("This browser did not ask for that answer, or asked too long ago. Start again."));

/** A team by its id, or by an address at one of its domains. */
export async function findTeam(by: { team?: string; email?: string }) {
  const key = by.email ? { p_domain: by.email.split("@")[1] } : isId(by.team) && { p_workspace_id: by.team };
  const found = key && (await unwrap(service().rpc("sso_find", key).maybeSingle()));
  if (!found) throw notFoundError("single sign-on");
  return { ...found, team: found.workspace_id, provider: found.provider as unknown as Provider | null };
}

type Team = Awaited<ReturnType<typeof findTeam>>;

/** Whether the caller's session opens the team as it is. */
export const isInside = async ({ db, userId }: PublicScope, team: string) =>
  Boolean(userId) && (await unwrap(db.from("workspaces").select("id").eq("id", team))).length > 0;

/** Marks this browser. Its tabs share the mark, so each can have a sign-in under way. */
async function browserHash() {
  const [jar, name] = [await cookies(), cookieName("sso-browser")];
  const mark = jar.get(name)?.value || randomToken();
  jar.set(name, mark, { ...cookieOptions(), maxAge: 15 * 60 });
  return sha256(mark);
}

interface Beginning extends Pick<Asked, "next" | "isFresh"> {
  /** Whether the person asked with our own form. A mere link must not join their account to a team. */
  mayLink?: boolean;
  /** The owner who is testing. */
  tester?: Scope;
}

/** The provider's page to send the browser to. */
export async function begin({ team, provider, is_tested }: Team, { mayLink = false, tester, ...wanted }: Beginning) {
  if (!provider || !(is_tested || tester)) throw notFoundError("single sign-on");
  const asked = { ...wanted, nonce: randomToken(), verifier: randomToken(), tester: tester?.userId } satisfies Asked;
  const state = randomToken();
  const request = { p_id: sha256(state), p_workspace_id: team, p_browser_hash: await browserHash(), p_asked: asked };
  await unwrap(
    tester ? tester.db.rpc("sso_begin_test", request) : service().rpc("sso_begin", { ...request, p_may_link: mayLink }),
  );
  try {
    return await (provider.protocol === "saml"
      ? samlUrl(team, provider, asked, state)
      : oidcUrl(team, provider, asked, state));
  } catch (cause) {
    throw new AppError(424, msg("{reason} An owner of the team can mend that.", { reason: (cause as Error).message }), {
      cause,
    });
  }
}

/** A library's error, with what the provider itself said and what lay beneath. */
function problemOf(error: Error & { error?: string; error_description?: string }): Arrival {
  const parts = [
    error.message,
    error.error,
    error.error_description,
    error.cause instanceof Error && error.cause.message,
  ];
  return {
    status: 401,
    problem: storable(parts.filter(Boolean).join(": "), 500),
    claims: error instanceof Unusable ? error.claims : undefined,
  };
}

/**
 * Checks a provider's answer, and gives the address at which to finish. A SAML answer is posted from another site, and so
 * comes without our cookies. The redirect brings them, with a code that only the browser which had the answer is given.
 */
export async function takeAnswer(
  { team, provider, secret }: Team,
  protocol: Provider["protocol"],
  answer: URLSearchParams,
) {
  const p_id = sha256(answer.get(protocol === "saml" ? "RelayState" : "state") ?? "");
  const asked = (await unwrap(service().rpc("sso_answer", { p_id, p_workspace_id: team }))) as Asked | null;
  if (!asked || provider?.protocol !== protocol) throw notAsked();

  const checking =
    provider.protocol === "saml"
      ? samlPerson(team, provider, asked, answer.get("SAMLResponse") ?? "")
      : oidcPerson(team, provider, decrypt(secret, "private.sso_connections.secret", team), asked, answer);
  const [arrival, code] = [await checking.catch(problemOf), randomToken()];
  await unwrap(service().rpc("sso_hold", { p_id, p_code_hash: sha256(code), p_arrival: arrival as Json }));
  return `${addressesOf(team).finish}?code=${code}`;
}

async function admit(team: string, { subject, email, name, provedAt }: Person, mayLink: boolean) {
  const person = { p_workspace_id: team, p_subject: subject, p_email: email, p_name: name, p_may_link: mayLink };
  const p_session_id = (await readSessionCookie())?.sessionId;
  const { user_id: userId, session_id: sessionId } = await unwrap(
    service()
      .rpc("sso_arrive", { ...person, p_session_id, p_proved_at: provedAt })
      .single(),
  );
  await (sessionId ? writeSessionCookie({ userId, sessionId }) : signInToTeam(userId, { workspaceId: team, provedAt }));
}

/** Signs the person in, or notes how a test went. Returns the path to go to. */
export async function finish({ team }: Team, code: string) {
  const key = { p_workspace_id: team, p_code_hash: sha256(code), p_browser_hash: await browserHash() };
  const taken = (await unwrap(service().rpc("sso_take", key))) as {
    purpose: string;
    next: string;
    arrival: Arrival;
  } | null;
  if (!taken) throw notAsked();
  const { purpose, next, arrival } = taken;
  if (purpose === "test") return `${settingsPath(team)}#test`;
  try {
    if (arrival.problem) throw new AppError(arrival.status ?? 401, arrival.problem);
    await admit(team, arrival as Person, purpose === "link");
    return next;
  } catch (error) {
    if (!(error instanceof AppError) || error.status >= 500) throw error;
    // Anyone can begin a sign-in and spoil it, so the log takes only so many.
    if (!(await hit("auditedDenials", team)).isOver)
      await unwrap(service().rpc("sso_record_refusal", { p_workspace_id: team, p_reason: error.message }));
    throw new AppError(error.status, msg("The provider's answer was refused. The team's audit log says why."), {
      link: { href: next, label: "Go on" },
    });
  }
}
