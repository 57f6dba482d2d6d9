import { expect, test } from "vitest";
import { addKey, makeNote, makeTeam, makeUser } from "@/tests/support/data";
import { signAccessToken } from "../security/access-tokens";
import { admitProgram } from "./api-caller";
import { serve } from "./route";

test("an access token acts as its person, in its workspace, and within its scopes, at the guard and in the database", async () => {
  const [user, scopes] = [await makeUser(), ["test_notes:read"]];
  const note = await makeNote(user);
  await makeNote({ ...user, workspace: await makeTeam(user) });
  const { keyId } = await addKey(user, scopes, { kind: "device" });
  const token = await signAccessToken({ id: keyId, user_id: user.id, name: "tool", scopes });
  const request = new Request(process.env.APP_URL, { headers: { authorization: `Bearer ${token}` } });

  let scope;
  const statusFor = async (access) =>
    (
      await serve(request, async () => {
        ({ scope } = await admitProgram(request.headers, access, new Headers()));
        return new Response();
      })
    ).status;
  expect([await statusFor("test_notes:write"), await statusFor("test_notes:read")]).toEqual([403, 200]);
  expect(scope).toMatchObject({ userId: user.id, workspaceId: user.workspace });

  const notes = () => scope.db.from("test_notes");
  expect((await notes().select("id")).data).toEqual([{ id: note.id }]);
  expect((await notes().insert({ workspace_id: user.workspace, title: "New" })).status).toBe(403);
});
