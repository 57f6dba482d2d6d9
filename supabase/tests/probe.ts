import { foreignKeys, pointersOf } from "@/scripts/db/relations";
import { dataApi, insert, jobHelpers, makeTeam, makeUser, sql, value } from "@/tests/support/data";
import { SAMPLES } from "./samples";

export const NOTHING = { select: false, insert: false, update: false, move: false, delete: false };

export const exposedTables = async () =>
  (await sql("select table_name from information_schema.tables where table_schema = 'public' order by 1")).map(
    (row) => row.table_name,
  );

/** A user who owns a team, with a row in every table. */
export const makeTenant = async (samples = SAMPLES) => asTenant(await makeUser(), samples);

/** Gives this user a team, with a row in every table. */
export const asTenant = async (user, samples = SAMPLES) =>
  withRows({ ...user, workspace: await makeTeam(user) }, samples);

/** Gives an owner each sample's row. A sample that reads another's row waits for it, so their order does not matter. */
export async function withRows(owner, samples = SAMPLES) {
  // `members` is no table. It gives a sample the id of one.
  const tenant = { ...owner, rows: { members: { id: owner.id } } };
  // Nor is `own_file`: a personal row holds only a file of its user's personal workspace.
  if ((await keys()).some(({ owner, target }) => owner === "user_id" && target === "public.files")) {
    const workspace = await value("select id from workspaces where personal_user_id = $1", owner.id);
    tenant.rows.own_file = await insert("files", SAMPLES.files.row({ ...owner, workspace }));
  }
  const waiting = Object.keys(samples).filter((table) => samples[table].row);
  const isReady = (table) => {
    try {
      return Boolean(samples[table].row(tenant));
    } catch {
      return false;
    }
  };
  while (waiting.length) {
    // With none ready, the first is run for its error.
    const [table] = waiting.splice(Math.max(0, waiting.findIndex(isReady)), 1);
    const row = samples[table].row(tenant);
    // A list's trigger may have written its join table's row already.
    tenant.rows[table] = await insert(table, row).catch((error) =>
      samples[table].readOnly && error.code === "23505" ? row : Promise.reject(error),
    );
  }
  return tenant;
}

/** A tenant who has every row that one of `table` could point at, and none of `table` itself. */
export async function tenantWithout(table) {
  const tenant = await makeTenant();
  await removeWithUsers(tenant, `public.${table}`, tenant.rows[table].id);
  // It went with the last row that held it.
  if (tenant.rows.own_file)
    await insert("files", { ...tenant.rows.own_file, id: (tenant.rows.own_file.id = crypto.randomUUID()) });
  return tenant;
}

async function removeWithUsers(tenant, table, id) {
  for (const key of (await keys()).filter(({ target }) => target === table)) {
    const column = key.columns[key.targetColumns.indexOf("id")];
    if (key.nullable.includes(column)) await sql(`update ${key.table} set ${column} = null where ${column} = $1`, id);
    for (const { row } of await sql(`select to_jsonb(t) as row from ${key.table} t where ${column} = $1`, id))
      if (row.id) await removeWithUsers(tenant, key.table, row.id);
      else await sql(`delete from ${key.table} where ${column} = $1`, id);
  }
  await sql(`delete from ${table} where id = $1`, id);
  delete tenant.rows[table.replace("public.", "")];
}

let catalog;
const keys = () => (catalog ??= foreignKeys(jobHelpers));

/** Has the owner aim each of the table's foreign keys at the stranger's rows. Gives the columns that then point there. */
export async function crossings(table, owner, stranger) {
  const [{ columns, owner: ownerColumn, idOf }, crossed] = [await describe(table), []];
  const fresh = Object.entries(SAMPLES[table].row?.(owner) ?? {}).filter(([name]) =>
    columns.some((column) => column.name === name && column.insertable),
  );
  for (const key of (await foreignKeys(jobHelpers)).filter((key) => key.table === `public.${table}`)) {
    const own = {
      users: { id: stranger.id },
      memberships: { user_id: stranger.id },
      workspaces: { id: stranger.workspace },
    };
    const target = { ...stranger.rows, ...own }[key.target.replace("public.", "")];
    for (const column of target ? pointersOf(key) : []) {
      const aim = { [column]: target[key.targetColumns[key.columns.indexOf(column)]] };
      const pointing = () =>
        sql(`select from ${table} where ${ownerColumn} = $1 and ${column} = $2`, idOf(owner), aim[column]);
      // A value that the two tenants' rows share, such as a code, is not the stranger's.
      if ((await pointing()).length) continue;
      await dataApi(owner, "PATCH", `${table}?${ownerColumn}=eq.${idOf(owner)}`, aim);
      await dataApi(owner, "POST", table, { ...Object.fromEntries(fresh), ...aim });
      if ((await pointing()).length) crossed.push(column);
    }
  }
  return crossed;
}

async function describe(table) {
  const columns = await sql(
    `select attname as name,
       has_column_privilege('authenticated', attrelid, attnum, 'select') as readable,
       has_column_privilege('authenticated', attrelid, attnum, 'insert') as insertable,
       has_column_privilege('authenticated', attrelid, attnum, 'update') as updatable
     from pg_attribute where attrelid = $1::regclass and attnum > 0 and not attisdropped order by attnum`,
    table,
  );
  const has = (name) => columns.some((column) => column.name === name);
  const owner = ["users", "workspaces"].includes(table) ? "id" : ["workspace_id", "user_id"].find(has);
  if (!owner) throw new Error(`${table} has neither a workspace_id nor a user_id, so its rows have no owner.`);
  // A filter on a hidden column is refused outright, which would pass for isolation.
  const key = columns.find(({ name, readable }) => readable && ["id", owner].includes(name))?.name;
  if (!key && columns.some(({ readable }) => readable))
    throw new Error(`Grant select on ${table}.id or ${table}.${owner}.`);
  const idOf = (tenant) => (table === "users" || owner === "user_id" ? tenant.id : tenant.workspace);
  return { columns, owner, key: key ?? owner, idOf };
}

export const ownerColumnOf = async (table) => (await describe(table)).owner;

/** Whether the caller finds any of the tenant's rows in a table. */
export async function reads(table, caller, tenant) {
  const { owner, key, idOf } = await describe(table);
  const keys = await value(`select array(select ${key} from ${table} where ${owner} = $1)`, idOf(tenant));
  return (await dataApi(caller, "GET", `${table}?${key}=in.(${keys})&select=${key}`)).body.length > 0;
}

/**
 * Tries everything on the victim's rows through PostgREST, and judges each try by what the database then holds.
 * A caller with `isMember` may be refused a new row only because they cannot read what it points at. That does not count
 * as a refusal, unless it is the parent.
 */
export async function probe(table, caller, victim, samples = SAMPLES) {
  const { columns, owner, key, idOf } = await describe(table);
  const readAll = () =>
    sql(`select to_jsonb(t) as row, t.xmin::text from ${table} t where ${owner} = $1 order by 1`, idOf(victim));
  const rows = (await readAll()).map(({ row }) => row);
  // A caller may well be able to delete the row that they have just added.
  const readOld = async () => (await readAll()).filter(({ row }) => rows.some((old) => old[key] === row[key]));
  if (!samples[table] || !rows.length)
    throw new Error(
      `There are no rows to test ${table} with. Add a sample to its feature's file in supabase/tests/features.`,
    );

  const theirs = `${table}?${key}=in.(${rows.map((row) => row[key])})`;
  async function changes(...requests) {
    const read = requests[0]?.[0] === "DELETE" ? readOld : readAll;
    const before = JSON.stringify(await read());
    for (const request of requests) {
      const { code, details } = (await dataApi(caller, ...request)).body ?? {};
      // Constraints come after the policies. So a second unique value, or a row in use, shows that those let it through.
      if (code === "23505" && request[0] === "POST") return true;
      const isPastPolicies = code === "23503" && details && !details.includes(`"${samples[table].follows}"`);
      if (isPastPolicies && request[0] === "POST" && caller.isMember) return true;
      if (code === "23503" && request[0] === "DELETE" && request[1] === theirs) return true;
    }
    return JSON.stringify(await read()) !== before;
  }
  // Without a filter Postgres skips the select policy, which could otherwise hide an open update or delete policy.
  const both = (method, body?) => [theirs, table].map((path) => [method, path, body]);

  const fresh = samples[table].row?.(victim) ?? rows[0];
  const insertable = columns.filter(({ name, insertable }) => insertable && name in fresh && name !== "id");
  const updatable = columns.filter(({ updatable }) => updatable);
  const stranger = caller.id && caller.id !== victim.id ? caller : await makeUser();
  return {
    select: (await dataApi(caller, "GET", `${theirs}&select=${key}`)).body.length > 0,
    update: await changes(...updatable.flatMap(({ name }) => both("PATCH", { [name]: rows[0][name] }))),
    move: await changes(["PATCH", table, { [owner]: idOf(victim) }], ...both("PATCH", { [owner]: idOf(stranger) })),
    insert: await changes(["POST", table, Object.fromEntries(insertable.map(({ name }) => [name, fresh[name]]))]),
    delete: await changes(...both("DELETE")),
  };
}

/** All that a tenant and their team hold, as text, to compare before and after. `except` has a condition for some tables. */
export async function holdingsOf({ id, workspace }, except = {}) {
  const tables = await sql(
    "select format('%I.%I', schemaname, tablename) as name from pg_tables where schemaname in ('public', 'private')",
  );
  const theirs = tables.map(
    ({ name }) =>
      `select '${name}' || t::text as row from ${name} t where t::text ~ $1 and not (${except[name] ?? false})`,
  );
  return (await sql(`${theirs.join(" union all ")} order by 1`, `${id}|${workspace}`)).map(({ row }) => row);
}
