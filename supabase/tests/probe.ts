import { dataApi, insert, makeTeam, makeUser, sql } from "@/tests/support/data";
import { SAMPLES } from "./samples";

export const NOTHING = { select: false, insert: false, update: false, move: false, delete: false };

export const exposedTables = async () =>
  (await sql("select table_name from information_schema.tables where table_schema = 'public' order by 1")).map(
    (row) => row.table_name,
  );

/** A user who owns a team, with a row in every table. */
export const makeTenant = async (samples = SAMPLES) => asTenant(await makeUser(), samples);

/** Gives this user a team, with a row in every table. */
export async function asTenant(user, samples = SAMPLES) {
  const tenant = { ...user, workspace: await makeTeam(user), rows: {} };
  for (const [table, { row }] of Object.entries(samples)) {
    if (row) tenant.rows[table] = await insert(table, row(tenant));
  }
  return tenant;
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

/** Tries everything on the victim's rows through PostgREST, and judges each try by what the database then holds. */
export async function probe(table, caller, victim, samples = SAMPLES) {
  const { columns, owner, key, idOf } = await describe(table);
  const read = () =>
    sql(`select to_jsonb(t) as row, t.xmin::text from ${table} t where ${owner} = $1 order by 1`, idOf(victim));
  const rows = (await read()).map(({ row }) => row);
  if (!samples[table] || !rows.length)
    throw new Error(
      `There are no rows to test ${table} with. Add a sample to its feature's file in supabase/tests/features.`,
    );

  const theirs = `${table}?${key}=in.(${rows.map((row) => row[key])})`;
  async function changes(...requests) {
    const before = JSON.stringify(await read());
    for (const request of requests) await dataApi(caller, ...request);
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
    delete: await changes(...both("DELETE")),
    insert: await changes(["POST", table, Object.fromEntries(insertable.map(({ name }) => [name, fresh[name]]))]),
  };
}
