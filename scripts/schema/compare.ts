// Runs an upgrade's migrations in scratch databases, in each order that a real one could, and compares the results.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Migration } from "../db/apply";
import { withClient } from "../db/connect";
import { migrate } from "../db/migrate";
import { withScratchDatabase } from "../db/scratch";
import { conflictsIn } from "./conflicts";
import { differing } from "./objects";
import { describeObjects } from "./origins";

export type Script = Pick<Migration, "file" | "text">;

/** The schema of a database that is given each batch in turn, as one is by successive deployments. */
const schemaAfter = (...batches: Script[][]) =>
  withScratchDatabase(async ({ databaseUrl }) => {
    const dir = mkdtempSync(join(tmpdir(), "migrations-"));
    try {
      for (const batch of batches) {
        for (const { file, text } of batch) writeFileSync(join(dir, file), text);
        await migrate(databaseUrl, dir);
        for (const { file } of batch) rmSync(join(dir, file));
      }
      return await withClient(databaseUrl, (sql) => describeObjects(sql, batches.flat()));
    } finally {
      rmSync(dir, { recursive: true });
    }
  });

/** Numbers the scripts to follow `after`. Each keeps its own name behind the new timestamp, so that manifests still find it. */
export function redated(scripts: Script[], after: Script[]) {
  const last = Math.max(...[...scripts, ...after].map(({ file }) => parseInt(file)));
  return scripts.map(({ file, text }, index) => ({ file: `${last + 1 + index}_${file}`, text }));
}

const attempt = <T>(work: Promise<T>) => work.catch((error: Error) => error);

/**
 * `base`, `ours` and `theirs` are as in a merge. `own` is `ours` with whatever the project has added since, and `added`
 * is what is new in `theirs`.
 */
export async function compare({
  base,
  ours,
  theirs,
  own,
  added,
}: Record<"base" | "ours" | "theirs" | "own" | "added", Script[]>) {
  const [was, next] = await Promise.all([schemaAfter(base), schemaAfter(theirs)]);
  // Under later names, since the project may have used one of their timestamps.
  const [is, upgraded] = await Promise.all([schemaAfter(ours), attempt(schemaAfter(own, redated(added, own)))]);
  const schemas = { base: was, ours: is, theirs: next };
  if (upgraded instanceof Error) return { failure: upgraded, conflicts: conflictsIn(schemas) };

  // A new database, and so the tests, runs all of them by date. Production has run the project's own first.
  const fresh = await attempt(schemaAfter([...own, ...added].sort((a, b) => (a.file < b.file ? -1 : 1))));
  return {
    conflicts: conflictsIn({ ...schemas, upgraded }),
    orderMatters: fresh instanceof Error || differing(upgraded, fresh).length > 0,
  };
}
