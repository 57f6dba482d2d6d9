// How a live database differs from one that has only ever run the migrations.
import type { Client } from "pg";
import { withClient } from "../db/connect";
import { migrate } from "../db/migrate";
import { byLabel, differing, readObjects, type SchemaObject } from "../schema/objects";
import { Skipped } from "./check";

/** Names each object that differs. Of a whole table or function that is missing or extra, it does not list the parts. */
export function describeDrift(expected: SchemaObject[], live: SchemaObject[]) {
  const [wanted, found] = [byLabel(expected), byLabel(live)];
  const objects = differing(expected, live).map((label) => (wanted.get(label) ?? found.get(label))!);
  const isWhole = ({ kind, label }: SchemaObject) =>
    ["table", "view", "function"].includes(kind) && wanted.has(label) !== found.has(label);
  const isPartOf = (part: SchemaObject, whole: SchemaObject) =>
    whole.kind === "function"
      ? part.kind === "grant" && part.label.includes(` on ${whole.label} `)
      : part !== whole && part.subject === whole.subject && !part.purpose?.startsWith("function ");
  const wholes = objects.filter(isWhole);
  return objects
    .filter((object) => !wholes.some((whole) => isPartOf(object, whole)))
    .map(({ label }) => {
      if (!found.has(label)) return `${label} is missing`;
      return wanted.has(label) ? `${label} is not as the migrations make it` : `${label} is in no migration`;
    });
}

/** The migrations run in a scratch Postgres on this machine. The live database is only read. */
export async function driftIn(sql: Client) {
  const live = await readObjects(sql);
  try {
    // Imported late: a deployment may have none of the stack's packages.
    const { withScratchDatabase } = await import("../db/scratch");
    return await withScratchDatabase(async ({ databaseUrl }) => {
      await migrate(databaseUrl);
      return describeDrift(await withClient(databaseUrl, readObjects), live);
    });
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== "ERR_MODULE_NOT_FOUND") throw cause;
    throw new Skipped("it needs the development dependencies, which `npm ci --include=dev` installs", { cause });
  }
}
