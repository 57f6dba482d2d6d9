// An app's side of the authorization-code flow, a step at a time.
import { createHash, randomBytes } from "node:crypto";
import { act, http } from "../support/http";
import { makePerson } from "../support/people";

export const CALLBACK = "https://app.example.test/callback";

const answerOf = async (response) => ({
  status: response.status,
  headers: response.headers,
  ...(await response.json().catch(() => {})),
});

export const register = async (metadata = {}, headers = {}) =>
  answerOf(
    await http("/api/oauth/register", {
      method: "POST",
      headers,
      body: JSON.stringify({ client_name: "Helper", redirect_uris: [CALLBACK], ...metadata }),
    }),
  );

/** The address at which an app starts a person off, and what it keeps for later. */
export async function ask(changes = {}) {
  const code_verifier = randomBytes(32).toString("base64url");
  const query = {
    response_type: "code",
    client_id: changes.client_id ?? (await register()).client_id,
    redirect_uri: CALLBACK,
    state: "a b&c=d",
    code_challenge: createHash("sha256").update(code_verifier).digest("base64url"),
    code_challenge_method: "S256",
    ...changes,
  };
  const path = `/connect?${new URLSearchParams(Object.entries(query).filter(([, value]) => value !== undefined))}`;
  return { path, code_verifier, client_id: query.client_id, redirect_uri: query.redirect_uri };
}

/** Goes there, and gives where the answer redirects, if it does, and what it says. */
export async function visit({ path }) {
  const response = await http(path);
  const to = response.headers.get("location");
  return { to, request: /^\/connect\/consent\?request=(.*)/.exec(to)?.[1], text: await response.text() };
}

export const token = async (form) =>
  answerOf(await http("/api/oauth/token", { method: "POST", body: new URLSearchParams(form) }));

/** A request that someone has approved, and the function that redeems its code. */
export async function approved(user?, scopes = ["test_notes:read"]) {
  const [as, { path, ...kept }] = [user ?? (await makePerson()), await ask()];
  const { request } = await visit({ path });
  const back = new URL((await act("approveApp", { request, workspace: as.workspace, scopes }, { as })).leaveTo);
  const redeem = (changes = {}) =>
    token({ grant_type: "authorization_code", code: back.searchParams.get("code"), ...kept, ...changes });
  return { user: as, client_id: kept.client_id, request, back, redeem };
}

/** One JSON-RPC message, with no client in the way. */
export async function send(secret, { body = { jsonrpc: "2.0", id: 1, method: "ping" }, headers, as } = {}) {
  return answerOf(
    await http("/api/mcp", {
      as,
      method: "POST",
      body: JSON.stringify(body),
      headers: {
        accept: "application/json, text/event-stream",
        "content-type": "application/json",
        ...(secret && { authorization: `Bearer ${secret}` }),
        ...headers,
      },
    }),
  );
}
