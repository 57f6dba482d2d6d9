// Who reaches which rows of a resource: its permissions, its policies, and the intent that the isolation suite checks.
import type { Client } from "pg";
import { spellings } from "./names";
import { parseField, type Resource } from "./resource";

export type Verb = "read" | "create" | "update" | "delete";

export const builtInRoles = async (sql: Client) =>
  (await sql.query<{ roles: string[] }>("select enum_range(null::public.workspace_role)::text[] as roles")).rows[0]!
    .roles;

/** Fills in what only the database knows: the order of the roles, and whose permissions a child follows. */
export async function settleAccess(sql: Client, resource: Resource) {
  const roles = await builtInRoles(sql);
  if (!roles.includes(resource.reader))
    throw new Error(`--least-role must be one of ${roles.join(", ")}, not "${resource.reader}".`);
  if (roles.indexOf(resource.reader) > roles.indexOf(resource.writer)) resource.writer = resource.reader;
  if (!resource.belongsTo || resource.isPersonal) return;
  const { rows } = await sql.query<Resource["follows"]>(
    `select split_part(name, ':', 1) as table, exists (select from private.permission_parts where whole = p.name) as "hasRowRules"
     from private.permissions p where name = private.read_permission($1)`,
    [`public.${resource.belongsTo.target}`],
  );
  resource.follows = rows[0]!;
  const needed = leastFor(resource, "update");
  if (!(await sql.query("select from private.all_permissions where name = $1", [needed])).rowCount)
    throw new Error(`A child is written by whoever updates its parent, and there is no permission ${needed}.`);
}

/** The least that someone needs to do this to any row, which is what a guard asks for. */
export function leastFor({ follows: { table, hasRowRules }, belongsTo }: Resource, verb: Verb) {
  if (!hasRowRules) return `${table}:${verb === "read" ? verb : "write"}`;
  if (belongsTo && verb !== "read") return `${table}:update:own`;
  return verb === "create" ? `${table}:create` : `${table}:${verb}:own`;
}

/** A resource's comments, as the child of it that they are. */
export const commentsOf = (resource: Resource): Resource => ({
  ...resource,
  many: spellings(`${resource.one.snake}_comments`),
  belongsTo: { ...parseField(`on:references=${resource.one.snake}`, resource), column: `${resource.one.snake}_id` },
});

const permitting = (permission: string) => `workspace_id in (select private.workspaces_permitting('${permission}'))`;

function ruleFor(resource: Resource, verb: Verb) {
  const { many, isPersonal, owners, belongsTo } = resource;
  const least = isPersonal ? "user_id = (select private.session_user_id())" : permitting(leastFor(resource, verb));
  if (belongsTo) {
    const { target, column } = belongsTo;
    return verb === "read"
      ? `${least}\n    and exists (select from public.${target} parent where parent.id = ${many.snake}.${column})`
      : `${least}\n    and private.reaches_row('public.${target}', ${column}, p_to_change => true)`;
  }
  if (isPersonal || verb === "create") return least;
  return `${permitting(`${many.snake}:${verb}`)}\n    or (select auth.uid()) in (${owners.join(", ")}) and ${least}`;
}

const COMMANDS = { read: "select", create: "insert", update: "update", delete: "delete" } as const;

function policyName({ many, isPersonal, belongsTo }: Resource, verb: Verb) {
  if (isPersonal) return `People ${verb} their own ${many.spaced}`;
  if (belongsTo) return `Whoever ${verb === "read" ? "reads" : "updates"} the parent ${verb}s ${many.spaced}`;
  return `Members ${verb} ${verb === "create" ? many.spaced : `all ${many.spaced}, or their own`}`;
}

export const policiesOf = (resource: Resource) =>
  (Object.entries(COMMANDS) as [Verb, string][])
    .map(
      ([verb, command]) =>
        `create policy "${policyName(resource, verb)}" on public.${resource.many.snake} for ${command} to authenticated\n` +
        `  ${verb === "create" ? "with check" : "using"} (${ruleFor(resource, verb)});`,
    )
    .join("\n");

/** The entries of the resource's sample, besides its row. supabase/tests/samples.ts explains them. */
export function intentOf({ many, isPersonal, belongsTo, owners, reader, writer }: Resource) {
  const byVerb = (name: string, said: (verb: Verb) => string | false) =>
    `${name}: { ${(Object.entries(COMMANDS) as [Verb, string][])
      .flatMap(([verb, command]) => (said(verb) ? `${command}: "${said(verb)}"` : []))
      .join(", ")} },`;
  if (isPersonal) return byVerb("may", () => "self");
  if (belongsTo) return `follows: "${belongsTo.target}",`;
  return [
    byVerb("may", (verb) => (verb === "read" ? reader : writer)),
    "exact: true,",
    byVerb("keys", (verb) => `${many.snake}:${verb === "read" ? verb : "write"}`),
    byVerb("needs", (verb) => `${many.snake}:${verb}`),
    `own: { by: ${JSON.stringify(owners)}, ${byVerb("needs", (verb) => verb !== "create" && `${many.snake}:${verb}:own`)} },`,
  ].join("\n");
}
