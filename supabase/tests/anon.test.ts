// Anyone who has the publishable key can run what is granted to `anon`. Each such function is tried here.
import { describe, expect, test } from "vitest";
import { anon, insert, makeNote, rpc } from "@/tests/support/data";
import { EXECUTABLE } from "../grants";
import { fromFeatures, outsidersOf } from "./features";
import { holdingsOf, makeTenant } from "./probe";
import { SAMPLES } from "./samples";

async function shownFile(team) {
  const { id } = await insert("files", SAMPLES.files.row(team));
  await makeNote(team, { audience: "public", file_id: id });
  return { p_id: id };
}

/**
 * For each function, given a team:
 *   closed: arguments that name what the team has not made public. The call must find nothing and change nothing.
 *   open:   arguments with which it answers. `as` among them is the caller, if that takes a token.
 * One that has nothing of any team's to give has no `closed`.
 */
const CALLS = {
  health: { open: () => ({}) },
  key_scopes: { open: () => ({}) },
  published_file: { closed: ({ rows }) => ({ p_id: rows.files.id }), open: shownFile },
  ...Object.assign({}, ...fromFeatures("anonCalls")),
};

const gaveSomething = ({ ok, body }) => ok && ![null, false, ""].includes(body) && body.length !== 0;

test("every function that `anon` may run has a case, here or under `anonCalls` in supabase/tests/features", () => {
  const endpoints = EXECUTABLE.anon.filter((name) => name.startsWith("public."));
  expect(endpoints.filter((name) => !CALLS[name.replace("public.", "")])).toEqual([]);
});

describe.each(Object.entries(CALLS))("%s", (name, { closed = undefined, open }) => {
  test("gives an outsider nothing that a team has not made public, and serves the call that is meant", async () => {
    const victim = await makeTenant();
    const [args, theirs] = [await (closed ?? open)(victim), await outsidersOf(victim)];
    const before = await holdingsOf(victim);
    const secrets = [
      victim.workspace,
      ...Object.values(victim.rows).flatMap(({ id }) => id ?? []),
      ...theirs.map(({ secret }) => secret),
    ];

    for (const caller of [anon, ...(await outsidersOf(await makeTenant()))]) {
      const answer = await rpc(caller, name, args);
      const who = caller.name ? `another team's ${caller.name}` : "anon";
      // Anything but one of our own refusals would mean that the call was wrong, and proved nothing.
      if (!answer.ok) expect(answer.body.code, `${who}: ${answer.body.message}`).toMatch(/^PT4/);
      if (closed && caller === anon)
        expect(gaveSomething(answer), `${who} got ${JSON.stringify(answer.body)}`).toBe(false);
      expect(
        secrets.filter((secret) => JSON.stringify(answer.body).includes(secret)),
        who,
      ).toEqual([]);
    }
    expect(await holdingsOf(victim)).toEqual(before);

    const { as = anon, ...meant } = await open(victim);
    const answer = await rpc(as, name, meant);
    expect(gaveSomething(answer) || answer.status === 204, JSON.stringify(answer.body)).toBe(true);
  });
});
