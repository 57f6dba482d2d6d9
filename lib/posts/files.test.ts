import { expect, test } from "vitest";
import { jobHelpers, makeMember, makeNote, makePost, makeTeam, makeUser, scopeOf } from "@/tests/support/data";
import { isPublic, isReadBy, lasts, PDF } from "@/tests/support/files";
import { addFile } from "../files/queries";
import { purgeTrash } from "./jobs";
import { insertPost, removePost, updatePost } from "./queries";

const linking = ({ url }) => ({ title: "Linking", body: `![](${url})` });

test("an image that is copied into a second post is public with it, and outlives the first", async () => {
  const user = await makeUser();
  const [scope, first] = [await scopeOf(user), await makePost(user)];
  const file = await addFile(scope, PDF, first.id);
  const second = await insertPost(scope, linking(file));
  expect(await isPublic(file)).toBe(false);
  await updatePost(scope, second.id, { status: "published" });
  await updatePost(scope, first.id, { status: "trashed" });
  await removePost(scope, first.id);
  expect([await isPublic(file), await lasts(file)]).toEqual([true, true]);

  await updatePost(scope, second.id, { body: "No link" });
  expect([await isPublic(file), await lasts(file)], "its history still links to it").toEqual([false, true]);
});

test("an editor neither attaches to another's post, nor opens a file by linking to it", async () => {
  const user = await makeUser();
  const owner = { ...user, workspace: await makeTeam(user) };
  const editor = await makeMember(owner.workspace, "editor");
  const scope = await scopeOf(editor, owner.workspace);
  await expect(addFile(scope, PDF, (await makePost(owner)).id)).rejects.toMatchObject({ status: 403 });

  const secret = await addFile(await scopeOf(owner), PDF, (await makeNote(owner, { audience: "author" })).id);
  await updatePost(scope, (await insertPost(scope, linking(secret))).id, { status: "published" });
  // As an import writes it, outside RLS.
  await makePost(owner, { ...linking(secret), status: "published" });
  expect([await isReadBy(editor, secret), await isPublic(secret)]).toEqual([false, false]);
});

test("the trash is emptied after 30 days, with its files", async () => {
  const user = await makeUser();
  const trashed = (days) => makePost(user, { status: "trashed", trashed_at: new Date(Date.now() - days * 86_400_000) });
  const files = [];
  for (const days of [29, 31]) files.push(await addFile(await scopeOf(user), PDF, (await trashed(days)).id));
  await purgeTrash({}, jobHelpers);
  expect([await lasts(files[0]), await lasts(files[1])]).toEqual([true, false]);
});
