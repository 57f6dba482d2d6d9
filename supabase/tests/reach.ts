// What a role really reaches inside a team, found by trying it through PostgREST.
import { foreignKeys } from "@/scripts/db/relations";
import {
  builtInRoles,
  dataApi,
  insert,
  jobHelpers,
  makeMember,
  makeRole,
  scopedTo,
  sql,
  value,
} from "@/tests/support/data";
import { casesOf, DECLARED_ROLES, expectedOf, intentOf } from "./intent";
import { makeTenant, probe, reads } from "./probe";
import { SAMPLES } from "./samples";

/** The roles and permissions that the database has. */
export const catalogOfRoles = async () => ({
  ladder: await builtInRoles(),
  defined: await value("select array(select id from private.role_definitions where workspace_id is null order by 1)"),
  permissions: await value("select array(select name from private.all_permissions order by 1)"),
});

/** Every built-in role, and every role of the product with the permissions that it is declared to have. */
export async function everyRole() {
  const { ladder, defined } = await catalogOfRoles();
  const builtIn = ladder.map(async (name) => ({
    name,
    ladder,
    permissions: await value("select private.role_permissions($1)", name),
  }));
  return [
    ...(await Promise.all(builtIn)),
    ...defined.map((name) => ({ name, permissions: DECLARED_ROLES[name] ?? [] })),
  ];
}

/** Roles that a team might make: one with nothing, and one for each permission that the table says it needs. */
export async function teamRolesFor(table) {
  if (!intentOf(table).needs) return [];
  const rules = [intentOf(table), ...casesOf(table).map(({ rule }) => rule)];
  const needs = rules.flatMap((rule) => Object.values(rule?.needs ?? {}));
  // Where a verb needs several, each is tried alone too.
  const wanted = new Set([...needs, ...needs.flat()].map((needed) => `${needed}`));
  const sets = await sql(
    `select array(select distinct unnest(array[name, coalesce(private.prerequisite_of(name), name)]) from unnest(names) name order by 1) as permissions
     from unnest($1::text[]) listed, string_to_array(listed, ',') names where names <@ private.grantable_permissions()`,
    [...wanted],
  );
  return [{ permissions: [] }, ...sets].map(({ permissions }) => ({
    name: `a team's role with [${permissions.join(", ")}]`,
    permissions,
    isTeams: true,
  }));
}

async function memberWith({ name, permissions, isTeams }, { workspace }) {
  const member = await makeMember(workspace, isTeams ? await makeRole(workspace, permissions) : name);
  return { ...(await scopedTo(member, workspace)), isMember: true };
}

async function setColumns(table, { workspace }, values) {
  const assignments = Object.keys(values).map((name, index) => `"${name}" = $${index + 2}`);
  await sql(`update ${table} set ${assignments} where workspace_id = $1`, workspace, ...Object.values(values));
}

/** Whether a member can make another's row their own, by writing their id into it. */
async function takes({ table, by }, member, { workspace }) {
  for (const column of by) await dataApi(member, "PATCH", table, { [column]: member.id });
  return (await sql(`select from ${table} where workspace_id = $1 and $2 in (${by})`, workspace, member.id)).length > 0;
}

/** Each way in which what a role reaches of a table differs from what is declared, in words. */
export async function differences(table, role, samples = SAMPLES) {
  const [found, { own }] = [[], intentOf(table, samples)];
  for (const tried of casesOf(table, samples)) {
    const team = await makeTenant(samples);
    const member = await memberWith(role, team);
    const expected = { ...expectedOf(table, role, tried, samples), move: false };
    if (tried.isAuthor) await setColumns(table, team, { author_id: member.id });
    if (tried.table) await setColumns(tried.table, team, tried.values(member));
    else if (own?.table === table && expected.update === false && (await takes(own, member, team)))
      found.push(`${role.name} can take another's row of ${table}, by writing their id into it.`);

    // A new row takes only a file that its writer can read.
    const files = ["files", "file_holds"].includes(table)
      ? team.rows.files
      : await insert("files", SAMPLES.files.row({ ...team, id: member.id }));
    const row = samples[table].row && ((tenant) => ({ ...samples[table].row(tenant), ...tried.values?.(member) }));
    const reached = await probe(
      table,
      member,
      { ...team, rows: { ...team.rows, files } },
      { [table]: { ...samples[table], row } },
    );
    for (const verb of Object.keys(expected).filter((verb) => reached[verb] !== expected[verb]))
      found.push(
        `${role.name} ${reached[verb] ? "can" : "cannot"} ${verb} in ${table}, tried on ${tried.name}. That is not what supabase/tests/features declares.`,
      );
  }
  return found;
}

// Nearly everything points at these, and the core's own rules say who sees them.
const SHARED = ["users", "memberships", "workspaces", "files"];
const bare = (name) => name.replace("public.", "");

/** The tables of which a member reads some rows and not others: their own, or one of the declared variants. */
async function readInPart(role, tables, keys, samples) {
  const partial = [];
  const toPeople = keys.filter(({ target }) => ["users", "memberships"].includes(bare(target)));
  const changes = [
    // Whether or not anything declares that these make a row one's own.
    ({ id }) =>
      toPeople
        .filter(({ table, owner }) => tables.includes(bare(table)) && owner === "workspace_id")
        .map((key) => [key.table, { [key.columns.at(-1)]: id }]),
    ...tables.flatMap((table) =>
      Object.values(samples[table].variants ?? {}).map(({ row }) => (member) => [[table, row(member)]]),
    ),
  ];
  for (const change of changes) {
    const team = await makeTenant(samples);
    const member = await memberWith(role, team);
    const readable = () => Promise.all(tables.map((table) => reads(table, member, team)));
    const before = await readable();
    // A constraint of the table's own may refuse it.
    for (const [table, values] of change(member)) await setColumns(table, team, values).catch(() => {});
    const after = await readable();
    partial.push(...tables.filter((_, index) => before[index] !== after[index]));
  }
  return partial;
}

/** Each table that a role reads all of, though it points at one of which the role reads only some rows. */
export async function leaksThroughPointers(role, samples = SAMPLES) {
  const keys = (await foreignKeys(jobHelpers)).filter(
    ({ table }) => table.startsWith("public.") && samples[bare(table)],
  );
  const pointers = keys.filter(
    ({ table, target }) => table !== target && samples[bare(target)] && !SHARED.includes(bare(target)),
  );
  const tables = [...new Set(pointers.flatMap(({ table, target }) => [bare(table), bare(target)]))];
  const partial = await readInPart(role, tables, keys, samples);
  const team = await makeTenant(samples);
  const [member, found] = [await memberWith(role, team), new Set()];
  for (const [table, target] of pointers.map((key) => [bare(key.table), bare(key.target)])) {
    const isMeant = samples[table].readsAllOnPurpose?.includes(role.name);
    if (partial.includes(target) && !partial.includes(table) && !isMeant && (await reads(table, member, team)))
      found.add(
        `${role.name} reads only some rows of ${target}, but all of ${table}, which points at it. Have its select policy ask for that row, as a child's does, ` +
          `or if that is meant, add readsAllOnPurpose: ["${role.name}"] to the sample of ${table}.`,
      );
  }
  return [...found];
}
