// A device's side of its flow, over plain HTTP.
import { act, http } from "./http";
import { makePerson } from "./people";

/** Sends a form to one of the OAuth endpoints, as the client "tool". */
export async function oauthPost(endpoint, form = {}) {
  const body = new URLSearchParams({ client_id: "tool", ...form });
  return (await http(`/api/oauth/${endpoint}`, { method: "POST", body })).json();
}

export const poll = ({ device_code }) =>
  oauthPost("token", { grant_type: "urn:ietf:params:oauth:grant-type:device_code", device_code });

/** The tokens of a device that someone has approved. */
export async function approvedDevice(user?) {
  const [as, scopes] = [user ?? (await makePerson()), "test_notes:read"];
  const flow = await oauthPost("device", { scope: scopes });
  await act("approveDevice", { workspace: as.workspace, code: flow.user_code, scopes }, { as });
  return { user: as, ...(await poll(flow)) };
}
