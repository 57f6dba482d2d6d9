// `generate role`: a role for every workspace of the product, and the intent that the isolation suite holds it to.
import { existsSync } from "node:fs";
import type { Client } from "pg";
import { featuresIn } from "../project/manifest.mjs";
import { newMigrationPath, readProject } from "../project/tree.mjs";
import { builtInRoles } from "./access";
import { Files } from "./files";
import { spellings } from "./names";

const column = async (sql: Client, text: string, ...values: unknown[]) =>
  (await sql.query<[string]>({ text, values, rowMode: "array" })).rows.flat();

/** A row that one creates is one's own, so these two are only other ways to say it. */
const spelledOut = (permission: string) =>
  /^\w+:write:own$/.test(permission)
    ? ["create", "update:own", "delete:own"].map((verb) => permission.replace("write:own", verb))
    : [permission.replace(/:create:own$/, ":create")];

async function requireKnown(sql: Client, permission: string, known: string[]) {
  if (spelledOut(permission).every((name) => known.includes(name))) return;
  const [things = ""] = permission.split(":");
  const others = known.filter((name) => name.startsWith(`${things}:`));
  const [parent] = await column(
    sql,
    "select private.read_permission(to_regclass(format('public.%I', $1::text)))",
    things,
  );
  const resources = [...new Set(known.map((name) => name.split(":")[0]))];
  const hint = others.length
    ? `Those of ${things} are: ${others.join(", ")}.`
    : parent
      ? `${things} follows its parent, so give a permission of ${parent.split(":")[0]}.`
      : `Write things:VERB or things:VERB:own, for one of: ${resources.join(", ")}.`;
  throw new Error(`There is no permission "${permission}". ${hint}`);
}

/** What a role holds today. A permission that has parts is left to those, since a built-in role may lack one. */
const copyOf = (sql: Client, role: string) =>
  column(
    sql,
    `select name from unnest(private.role_permissions($1)) name where name = any (private.grantable_permissions())
     and name not in (select whole from private.permission_parts part where part.name not like '%:own')`,
    role,
  );

/** The shortest list that gives the same, or a refusal that says what is missing. */
const shortest = (sql: Client, permissions: string[]) =>
  column(
    sql,
    `with held as (select private.complete_permissions($1) as names)
     select name from private.all_permissions, held where name = any (names) and not array_remove(given_by, name) && names
     order by name collate "C"`,
    permissions,
  );

export async function planRole(sql: Client, given: string, asked: string[], from?: string) {
  if (!/^[a-z][a-z0-9]*([_-][a-z0-9]+)*$/.test(given) || given.length > 24)
    throw new Error(`"${given}" is not a role's name. Use up to 24 lower-case letters, digits and underscores.`);
  const { snake: id, kebab, spaced } = spellings(given.replaceAll("-", "_"));
  const builtIn = await builtInRoles(sql);
  const defined = await column(sql, "select id from private.role_definitions order by 1");
  const source = from && (defined.includes(from.replaceAll("-", "_")) ? from.replaceAll("-", "_") : from);
  if (builtIn.includes(id)) throw new Error(`"${id}" is a built-in role. Choose another name.`);
  if (id === "new") throw new Error(`"${id}" is reserved. Choose another name.`);
  if (source !== undefined && ![...builtIn, ...defined].includes(source))
    throw new Error(`--from must be one of ${[...builtIn, ...defined].join(", ")}, not "${from}".`);
  if (defined.includes(id) && source !== id)
    throw new Error(`There is a role "${id}" already. To add permissions to it, give --from ${id} too.`);
  if (!asked.length && !source) throw new Error("Give at least one permission, such as things:read, or --from ROLE.");
  const known = await column(sql, 'select name from private.all_permissions order by name collate "C"');
  for (const permission of asked) await requireKnown(sql, permission, known);

  const permissions = await shortest(sql, [...(source ? await copyOf(sql, source) : []), ...asked.flatMap(spelledOut)]);
  const files = new Files();
  files.create(
    newMigrationPath(`${id}_role`),
    `select private.define_role('${id}', '${spaced}', array[\n${permissions.map((name) => `  '${name}'`).join(",\n")}\n]::text[]);\n`,
  );
  // The mark takes a line out with its feature.
  const features = featuresIn(readProject());
  const lines = permissions.map((name) => {
    const feature = name.split(":")[0]!.replaceAll("_", "-");
    return `"${name}",${features.includes(feature) ? ` // feature:${feature}` : ""}\n`;
  });
  const path = `supabase/tests/features/${kebab}-role.ts`;
  const intent = `// All that this role is meant to have. The isolation suite compares it with what the role really reaches.\nexport const roles = {\n${id}: [\n${lines.join("")}],\n};\n`;
  if (defined.includes(id) && existsSync(path)) files.texts.set(path, intent);
  else files.create(path, intent);

  const notes = [`The role ${id} has: ${permissions.join(", ") || "nothing but the workspace itself"}.`];
  if (!permissions.includes("members:list"))
    notes.push("It does not see who the members are. That takes members:list.");
  if (source === "owner") notes.push("What amounts to owning the team, such as workspace:delete, was left out.");
  return { files, notes };
}
