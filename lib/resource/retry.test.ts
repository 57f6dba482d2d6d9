import fc from "fast-check";
import { expect, test } from "vitest";
import { z } from "zod";
import { makeUser, scopeOf, sql } from "@/tests/support/data";
import { line } from "../fields";
import { requestStore } from "../request";
import { workspaceTable } from "./table";

const schema = z.object({ title: line("Title", 50) });
const notes = workspaceTable({ name: "test_notes", noun: "note", columns: "id, title, version", schema });

/** Runs as the action of a form with this key, on its nth try. */
const sent = (key, tries, work) =>
  requestStore.run({ id: "test", address: "", form: { key, tries, inserts: 0 } }, work);
const titles = async (user) =>
  (await sql("select title from test_notes where workspace_id = $1 order by title", user.workspace)).map(
    ({ title }) => title,
  );

test("however a form's tries are lost, changed or doubled, it makes one row, which has its last text unless someone else has changed it", async () => {
  const step = fc.record({
    title: fc.constantFrom("A", "B", "C"),
    how: fc.constantFrom("once", "once", "doubled", "after an edit"),
  });
  const makesOneRow = fc.asyncProperty(fc.array(step, { minLength: 1, maxLength: 5 }), async (steps) => {
    const user = await makeUser();
    const scope = await scopeOf(user);
    let isTheirs = false;
    for (const [index, { title, how }] of steps.entries()) {
      // As often as this form could have saved, so that the version tells.
      if (how === "after an edit" && index) {
        for (const n of [...steps.keys(), ""])
          await sql("update test_notes set title = $2 where workspace_id = $1", user.workspace, `Theirs${n}`);
        isTheirs = true;
      }
      const send = () =>
        sent("key", index + 1, () => notes.insert(scope, { title })).catch((error) => expect(error.status).toBe(409));
      await Promise.all(how === "doubled" ? [send(), send()] : [send()]);
      expect(await titles(user)).toEqual([isTheirs ? "Theirs" : title]);
    }
  });
  await fc.assert(makesOneRow, { seed: 20261225, numRuns: Number(process.env.SEQUENCES ?? 25) });
});

test("a form that counts no tries makes one row of the same text and another of other text, and an action may make two", async () => {
  const user = await makeUser();
  const scope = await scopeOf(user);
  for (const title of ["A", "A", "B"]) await sent("key", 0, () => notes.insert(scope, { title }));
  for (const tries of [1, 2])
    await sent("other", tries, async () => [
      await notes.insert(scope, { title: "C" }),
      await notes.insert(scope, { title: "C" }),
    ]);
  expect(await titles(user)).toEqual(["A", "B", "C", "C"]);
});

test("a save that is sent again succeeds if the row has its values, and is refused if not", async () => {
  const scope = await scopeOf(await makeUser());
  const { id } = await notes.insert(scope, { title: "A" });
  const save = (tries, title) => sent("key", tries, () => notes.update(scope, id, { title }, 1));
  await save(1, "B");
  expect(await save(2, "B")).toMatchObject({ title: "B", version: 2 });
  await expect(save(3, "C")).rejects.toMatchObject({ status: 409 });
});

test("a table with no columns for the key still takes a form's row", async () => {
  const user = await makeUser();
  const cases = workspaceTable({ name: "test_cases", noun: "case", columns: "id", schema });
  expect(await sent("key", 1, async () => cases.insert(await scopeOf(user), { title: "A" }))).toHaveProperty("id");
});
