import { describe, expect, test } from "vitest";
import {
  addKey,
  dataApi,
  jobHelpers,
  makeMember,
  makeNote,
  makeTeam,
  makeUser,
  rpc,
  scopeOf,
  sql,
  value,
} from "@/tests/support/data";
import { isPublic, isReadBy, lasts, PDF } from "@/tests/support/files";
import { removeOrphans } from "./jobs";
import { addFile, holdFile, listFiles, removeFile } from "./queries";

async function team() {
  const user = await makeUser();
  const owner = { ...user, workspace: await makeTeam(user) };
  const [editor, viewer] = [await makeMember(owner.workspace, "editor"), await makeMember(owner.workspace, "viewer")];
  return { owner, editor, viewer, scope: await scopeOf(owner) };
}

const WAYS = {
  "an attachment": (scope, file, note) => holdFile(scope, file.id, note.id),
  "a foreign key": (scope, file, note) =>
    scope.db.from("test_notes").update({ file_id: file.id }).eq("id", note.id).throwOnError(),
};

describe.each(Object.entries(WAYS))("held by %s", (_way, hold) => {
  test("a file lives until its last holder goes", async () => {
    const { owner, scope } = await team();
    const [file, notes] = [await addFile(scope, PDF), [await makeNote(owner), await makeNote(owner)]];
    for (const note of notes) await hold(scope, file, note);
    await dataApi(owner, "DELETE", `files?id=eq.${file.id}`);
    for (const note of notes) {
      expect(await lasts(file)).toBe(true);
      await dataApi(owner, "DELETE", `test_notes?id=eq.${note.id}`);
    }
    expect(await lasts(file)).toBe(false);
    expect(
      await value("select amount::int from usage where workspace_id = $1 and kind = 'storage'", owner.workspace),
    ).toBe(0);
  });

  test("a file is read by whoever may read a holder, and by nobody else", async () => {
    const { owner, viewer, scope } = await team();
    const file = await addFile(scope, PDF);
    const callers = [owner, viewer, await addKey({ ...viewer, workspace: owner.workspace }), await makeUser()];
    const readers = () => Promise.all(callers.map((caller) => isReadBy(caller, file)));
    expect(await readers()).toEqual([true, false, false, false]);
    await hold(scope, file, await makeNote(owner, { audience: "author" }));
    expect(await readers()).toEqual([true, false, false, false]);
    await hold(scope, file, await makeNote(owner));
    expect(await readers()).toEqual([true, true, true, false]);
  });

  test("a file is public while a holder is, and its workspace is not suspended", async () => {
    const { owner, scope } = await team();
    const [file, note] = [await addFile(scope, PDF), await makeNote(owner, { audience: "public" })];
    await hold(scope, file, await makeNote(owner));
    expect(await isPublic(file)).toBe(false);
    await hold(scope, file, note);
    expect(await isPublic(file)).toBe(true);
    await sql("update workspaces set suspended_at = now() where id = $1", owner.workspace);
    expect(await isPublic(file)).toBe(false);
  });
});

test("an upload that nothing holds yet is kept for a week, and only its uploader can delete it", async () => {
  const { owner, editor, scope } = await team();
  const file = await addFile(scope, PDF);
  await removeOrphans({}, jobHelpers);
  await dataApi(editor, "DELETE", "files");
  expect(await isReadBy(owner, file)).toBe(true);
  await removeFile(scope, file.id);
  expect(await isReadBy(owner, file)).toBe(false);
});

test("removing a file from one row leaves it with the other", async () => {
  const { owner, viewer, scope } = await team();
  const [first, second] = [await makeNote(owner), await makeNote(owner)];
  const file = await addFile(scope, PDF, first.id);
  await holdFile(scope, file.id, second.id);
  await expect(removeFile(await scopeOf(viewer, owner.workspace), file.id, first.id)).rejects.toMatchObject({
    status: 403,
  });
  await removeFile(scope, file.id, first.id);
  expect([await listFiles(scope, first.id), await listFiles(scope, second.id)]).toMatchObject([[], [{ id: file.id }]]);
  await expect(removeFile(scope, file.id, first.id)).rejects.toMatchObject({ status: 404 });
});

test("nobody attaches to a row that they cannot change, takes hold of a file that they cannot read, or claims another's bytes", async () => {
  const { owner, editor, scope } = await team();
  const [secret, stranger] = [await makeNote(owner, { audience: "author" }), await makeUser()];
  const [file, editors] = [await addFile(scope, PDF, secret.id), await scopeOf(editor, owner.workspace)];
  await expect(addFile(editors, PDF, secret.id)).rejects.toMatchObject({ status: 403 });
  await expect(addFile(await scopeOf(stranger), PDF, secret.id)).rejects.toMatchObject({ status: 404 });
  await expect(holdFile(editors, file.id, (await makeNote(owner)).id)).rejects.toMatchObject({ status: 403 });
  await expect(holdFile(await scopeOf(stranger), file.id, (await makeNote(stranger)).id)).rejects.toMatchObject({
    status: 403,
  });
  expect((await rpc(editor, "set_avatar", { p_id: file.id })).status).toBe(404);
  expect(
    await sql("select from files where workspace_id = any ($1)", [owner.workspace, stranger.workspace]),
  ).toHaveLength(1);
});
