// Finds where an upgrade would undo one side's SQL. Git cannot see it, since each side's change is in a file of its own.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { byLabel, differing } from "./objects";
import { type DescribedObject, withComment } from "./origins";

type Side = "base" | "ours" | "theirs" | "upgraded";

/** Palisade as it was, the project, Palisade now, and the project after the new migrations, if they could be run. */
export type Schemas = Record<Exclude<Side, "upgraded">, DescribedObject[]> & { upgraded?: DescribedObject[] };

/** Each side's objects for one purpose, such as a function with its overloads and grants. */
export type Conflict = Record<Side, DescribedObject[]> & { title: string };

const purposeOf = ({ purpose, label }: DescribedObject) => purpose ?? label;

/** Values can be added to an enum by both sides, and neither loses any. */
const keepsValues = (before?: DescribedObject, after?: DescribedObject) =>
  before?.sql.includes(" as enum (") && before.sql.match(/'.*'/g)?.every((value) => after?.sql.includes(value));

export function conflictsIn(schemas: Schemas): Conflict[] {
  const [base, ours, theirs] = [byLabel(schemas.base), byLabel(schemas.ours), byLabel(schemas.theirs)];
  const upgraded = schemas.upgraded && byLabel(schemas.upgraded);

  const sameAs = (objects: DescribedObject[], like: DescribedObject) =>
    objects.filter((object) => purposeOf(object) === purposeOf(like));

  const contested = differing(schemas.base, schemas.ours).filter((label) => {
    const [was, own, next, result] = [base, ours, theirs, upgraded].map((side) => side?.get(label));
    if (was && keepsValues(own, upgraded ? result : own)) return false;
    if (next?.sql !== was?.sql) {
      // Both may have dropped a policy for a different successor. Even the same change can fail when it is made twice.
      const like = (was ?? own)!;
      if (!upgraded || differing(sameAs(schemas.ours, like), sameAs(schemas.theirs, like)).length) return true;
    }
    // Palisade's own is as it was, or it has none. A migration may still have made it again, or dropped it with another.
    // What only the project has may be adapted, as when a column that it names is renamed, but must not go.
    return upgraded && (was || next ? result?.sql !== own?.sql : !result);
  });

  const purposes = contested.map((label) => purposeOf((ours.get(label) ?? base.get(label))!));
  return [...new Set(purposes)].map((purpose) => {
    const of = (side: Side) => (schemas[side] ?? []).filter((object) => purposeOf(object) === purpose);
    const named = [...of("ours"), ...of("base")].find(({ label }) => contested.includes(label))!;
    const title = purpose.startsWith("function ") ? purpose : named.label;
    return { title, base: of("base"), ours: of("ours"), theirs: of("theirs"), upgraded: of("upgraded") };
  });
}

const statementOf = (object: DescribedObject) =>
  withComment(
    object.kind === "constraint" ? { ...object, source: `alter table ${object.subject} add ${object.sql};` } : object,
  );
const sqlOf = (objects: DescribedObject[]) => objects.map((object) => `${statementOf(object)}\n`).join("");
const commentedOut = (text: string) => text.trimEnd().replace(/^/gm, "-- ");

/** With a `>` before each line that the side added or changed. */
export function bothVersions({ title, base, ours, theirs }: Conflict) {
  const before = sqlOf(base).split("\n");
  const shown = (objects: DescribedObject[]) =>
    sqlOf(objects)
      .trimEnd()
      .replace(/^.+/gm, (line) => `  ${before.includes(line) ? " " : ">"} ${line}`) || "    (none)";
  return `You and Palisade have both changed the ${title}.\n\n  Yours:\n${shown(ours)}\n\n  Palisade's:\n${shown(theirs)}`;
}

/** Both changes together, with git's conflict markers where they touch the same lines. */
function merged(conflict: Conflict) {
  const dir = mkdtempSync(join(tmpdir(), "merge-"));
  const sides = { yours: conflict.ours, before: conflict.base, Palisade: conflict.theirs };
  try {
    for (const [name, objects] of Object.entries(sides)) writeFileSync(join(dir, name), sqlOf(objects));
    return spawnSync("git", ["merge-file", "--diff3", "-p", ...Object.keys(sides)], { cwd: dir, encoding: "utf8" })
      .stdout;
  } finally {
    rmSync(dir, { recursive: true });
  }
}

/** A function's name, arguments and result, which Postgres prints on its first two lines. */
const headOf = ({ sql }: DescribedObject) => sql.split("\n", 2).join();

/** What clears the way for `next`. A function that keeps its head is replaced in place, since much may depend on it. */
function clearing(present: DescribedObject[], ...next: DescribedObject[][]) {
  const stays = (object: DescribedObject) =>
    object.kind === "function" && next.every((objects) => objects.map(headOf).includes(headOf(object)));
  return present
    .filter((object) => !stays(object))
    .map(({ drop }) => `${drop}\n`)
    .reverse()
    .join("");
}

/** Tables, columns and types hold data, so no statement is offered for them. */
const canBeRemade = ({ base, ours, theirs }: Conflict) => [...base, ...ours, ...theirs].every(({ drop }) => drop);
const byHand = (conflict: Conflict) => `${commentedOut(`${bothVersions(conflict)}\n\nWrite the statement by hand.`)}\n`;

/** To run after the new migrations: makes the object again, with both sides' changes. */
export const settling = (conflict: Conflict) =>
  canBeRemade(conflict)
    ? `-- The ${conflict.title}\n\n${clearing(conflict.upgraded, conflict.ours, conflict.theirs)}${merged(conflict)}`
    : byHand(conflict);

/** To run before them, if they fail: puts the object back as they expect to find it. */
export const restoring = (conflict: Conflict) =>
  canBeRemade(conflict)
    ? `-- The ${conflict.title}\n\n${clearing(conflict.ours, conflict.base)}${sqlOf(conflict.base)}`
    : byHand(conflict);
