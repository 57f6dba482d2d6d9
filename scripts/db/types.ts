import { existsSync, writeFileSync } from "node:fs";
import { generateTypescript, sortGeneratorMetadata } from "@supabase/postgrest-typegen/generation";
import { introspect } from "@supabase/postgrest-typegen/introspection";
import { SCHEMA_DIR, writeSchema } from "../schema/folder";
import { schemaFiles } from "../schema/render";
import { withClient } from "./connect";
import { ROLES_FILE, withRoleTable } from "./roles";

export const TYPES_FILE = "lib/db/types.ts";

/** The schema's types as `supabase gen types` writes them, and the permissions as a union. */
export function generateTypes(databaseUrl: string) {
  return withClient(databaseUrl, async (sql) => {
    // The generator sends its queries together, and a connection takes one at a time.
    let last: Promise<unknown> = Promise.resolve();
    const query = (text: string) => (last = last.then(() => sql.query(text))) as Promise<{ rows: never[] }>;
    const metadata = sortGeneratorMetadata(await introspect({ query }, { includedSchemas: ["public"] }));
    const schema = await generateTypescript(metadata, { postgrestVersion: "12", detectOneToOneRelationships: true });
    const { rows } = await sql.query<{ name: string }>(
      'select name from private.all_permissions order by name collate "C"',
    );
    const permissions = rows.map(({ name }) => `\n  | "${name}"`).join("");
    return `// Written by \`npm run db:types\`. Do not edit.\n\nexport type Permission =${permissions}\n\n${schema}`;
  });
}

/** Writes what follows from a migrated scratch database: the types, supabase/schema, and the table of roles in the docs. */
export async function writeTypes(databaseUrl: string) {
  writeFileSync(TYPES_FILE, await generateTypes(databaseUrl));
  if (existsSync(ROLES_FILE)) writeFileSync(ROLES_FILE, await withRoleTable(databaseUrl));
  const kept = writeSchema(await withClient(databaseUrl, schemaFiles));
  console.log(`Wrote ${TYPES_FILE}, ${SCHEMA_DIR}, and the table of roles in ${ROLES_FILE}`);
  for (const path of kept)
    console.warn(`${path} has an edit that is in no migration, so it was left alone. Run \`npm run db:function\`.`);
}
