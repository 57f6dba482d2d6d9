import { expect, test } from "vitest";
import { sha256 } from "@/lib/security/tokens";
import { addInvitation, makeTeam, makeUser, newEmail, rpc, serviceRole, value } from "@/tests/support/data";

test("a change of several steps that fails at a late one leaves nothing of the earlier ones", async () => {
  const [owner, email] = [await makeUser(), newEmail()];
  const workspace = await makeTeam(owner);
  const p_token_hash = sha256(await addInvitation(workspace, owner, email));
  const state = async () => ({
    users: await value("select count(*)::int from users where email = $1", email),
    members: await value("select count(*)::int from memberships where workspace_id = $1", workspace),
    entries: await value("select count(*)::int from audit_events where workspace_id = $1", workspace),
  });
  const before = await state();
  const signUp = (p_password_hash) =>
    rpc(serviceRole(), "sign_up_by_invitation", { p_token_hash, p_name: "New user", p_password_hash });

  // Each has spent the invitation by the time that it fails, and the second has made an account.
  expect((await rpc(await makeUser(), "accept_invitation", { p_token_hash })).status).toBe(403);
  expect((await signUp(null)).body.message).toContain('"passwords" violates not-null');
  expect(await state()).toEqual(before);

  expect((await signUp("hash")).ok).toBe(true);
  expect(await state()).toMatchObject({ users: 1, members: 2 });
  expect((await state()).entries).toBeGreaterThan(before.entries);
});
