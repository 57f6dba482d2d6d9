// A team's directory and its provider, called as the real ones would call.
import { serve } from "@/lib/guard/route";
import { serveScim } from "@/lib/sso/scim/serve";
import { connectedTeam } from "@/supabase/tests/features/sso";
import { rpc, serviceRole, value } from "./data";

export async function directoryOf(given?) {
  const team = given ?? (await connectedTeam());
  async function call(method, path, json?) {
    const headers = { authorization: `Bearer ${team.scimToken}`, "content-type": "application/scim+json" };
    const request = new Request(`${process.env.APP_URL}/api/scim/v2${path}`, {
      method,
      headers,
      body: JSON.stringify(json),
    });
    const response = await serve(request, () => serveScim(request));
    const text = await response.text();
    return { ...(text && JSON.parse(text)), code: response.status, type: response.headers.get("content-type") };
  }
  return {
    team,
    call,
    patch: (path, ...Operations) =>
      call("PATCH", path, { schemas: ["urn:ietf:params:scim:api:messages:2.0:PatchOp"], Operations }),
    find: async (kind, filter) =>
      (await call("GET", `/${kind}?filter=${encodeURIComponent(filter)}`)).Resources?.map(({ id }) => id),
    add: async (name, more = {}) => (await call("POST", "/Users", { userName: `${name}@${team.domain}`, ...more })).id,
    roleOf: (name) =>
      value(
        "select private.role_of($1, (select id from users where email = $2))",
        team.workspace,
        `${name}@${team.domain}`,
      ),
    map: (p_id, p_role) => rpc(team, "scim_map_group", { p_workspace_id: team.workspace, p_id, p_role }),
  };
}

/** A sign-in, from the provider's checked answer on. Gives the status, and the account if there is one. */
export async function signInThrough({ workspace }, subject, email, own?) {
  const [id, key] = [crypto.randomUUID(), { p_workspace_id: workspace, p_browser_hash: "browser" }];
  const call = (name, args) => rpc(serviceRole(), name, args);
  await call("sso_begin", { ...key, p_id: id, p_asked: {}, p_may_link: true });
  await call("sso_answer", { p_id: id, p_workspace_id: workspace });
  await call("sso_hold", { p_id: id, p_code_hash: id, p_arrival: { subject, email } });
  await call("sso_take", { ...key, p_code_hash: id });
  const person = { p_workspace_id: workspace, p_subject: subject, p_email: email, p_name: "Someone" };
  const { status, body } = await call("sso_arrive", { ...person, p_may_link: true, p_session_id: own?.sessionId });
  return { status, account: body[0]?.user_id };
}
