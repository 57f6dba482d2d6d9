// Foreign keys ignore row-level security. A key is safe only if it includes the owner on both sides.
import type { Client } from "pg";

export interface ForeignKey {
  name: string;
  table: string;
  columns: string[];
  /** The column that says who owns a row of `table`, if any, and whether it can be null. */
  owner: string | null;
  ownerIsNullable: boolean;
  hasUserId: boolean;
  target: string;
  targetColumns: string[];
  targetOwner: string | null;
  onDelete: string;
  /** The columns that `on delete set null` clears, if it lists them. */
  cleared: string[];
  /** Of `columns`: those that a caller can set to a value of their choice, that can be null, and that identify the row. */
  writable: string[];
  nullable: string[];
  primary: string[];
}

const names = (table: string, numbers: string, condition = "true") => `array(
  select quote_ident(attname) from unnest(${numbers}) with ordinality n (number, place)
  join pg_attribute on attrelid = ${table} and attnum = number where ${condition} order by place)`;
const ownerOf = (table: string, part = "attname::text") =>
  `(select ${part} from pg_attribute where attrelid = ${table} and attname in ('workspace_id', 'user_id') order by attname desc limit 1)`;
const qualified = (table: string) =>
  `(select format('%s.%I', relnamespace::regnamespace, relname) from pg_class where oid = ${table})`;
const may = (verb: string) => `has_column_privilege('authenticated', attrelid, attnum, '${verb}')`;

// Whether every policy for inserts demands that the column be the caller's own id.
const IS_PINNED = `(select coalesce(bool_and(rule !~ ' OR |NOT ' and rule ~ ('\\(' || attname || ' = (\\( SELECT )?(auth.uid|private.session_user_id)\\(\\)')), false)
  from pg_policy, pg_get_expr(coalesce(polwithcheck, polqual), polrelid) rule where polrelid = attrelid and polpermissive and polcmd in ('a', '*'))`;

const FOREIGN_KEYS = `select quote_ident(conname) as name,
  ${qualified("conrelid")} as table, ${names("conrelid", "conkey")} as columns,
  ${ownerOf("conrelid")} as owner, ${ownerOf("conrelid", "not attnotnull")} as "ownerIsNullable",
  exists (select from pg_attribute where attrelid = conrelid and attname = 'user_id') as "hasUserId",
  ${qualified("confrelid")} as target, ${names("confrelid", "confkey")} as "targetColumns", ${ownerOf("confrelid")} as "targetOwner",
  confdeltype as "onDelete", ${names("conrelid", "confdelsetcols")} as cleared,
  ${names("conrelid", "conkey", `${may("update")} or ${may("insert")} and not ${IS_PINNED}`)} as writable,
  ${names("conrelid", "conkey", "not attnotnull")} as nullable,
  ${names("conrelid", "conkey", "exists (select from pg_index where indrelid = attrelid and indisprimary and attnum = any (indkey))")} as primary
  from pg_constraint where contype = 'f' and conparentid = 0 order by 2, 1`;

export const foreignKeys = async (sql: Pick<Client, "query">) => (await sql.query<ForeignKey>(FOREIGN_KEYS)).rows;

/** The columns of a key that a caller chooses. The owner's own column is left to the policies, which the suite probes. */
export const pointersOf = ({ writable, owner }: ForeignKey) => writable.filter((column) => column !== owner);

const isPeople = (table: string) => table === "public.users" || table === "public.memberships";
const pairs = (key: ForeignKey, ours: string, theirs: string) =>
  key.columns.some((column, index) => column === ours && key.targetColumns[index] === theirs);

function staysWithOwner(key: ForeignKey) {
  if (key.owner === "user_id" && key.target === "public.files") return pairs(key, "user_id", "author_id");
  return key.targetOwner !== null && pairs(key, key.targetOwner, key.targetOwner);
}

const ACTIONS: Record<string, string> = { r: " on delete restrict", c: " on delete cascade" };

function replacement(key: ForeignKey, ours: string[], target: string, theirs: string[], onDelete: string) {
  const action = "nd".includes(onDelete) ? ` on delete set null (${ours.slice(1).join(", ")})` : ACTIONS[onDelete];
  return (
    `alter table ${key.table} drop constraint ${key.name}, add constraint ${key.name} ` +
    `foreign key (${ours.join(", ")}) references ${target} (${theirs.join(", ")})${action ?? ""};`
  );
}

/** What is wrong with an unsafe key, and the statements that mend it. */
function diagnose(key: ForeignKey, column: string): [string, ...string[]] {
  const { table, target, owner, targetOwner } = key;
  if (isPeople(target) && owner === "workspace_id" && key.targetColumns.length === 1) {
    // Someone who leaves is taken off the row, unless the row is about nothing but them.
    const goes = key.primary.includes(column) || column === "user_id";
    return [
      "someone who is not a member of its workspace",
      ...(goes || key.nullable.includes(column) ? [] : [`alter table ${table} alter ${column} drop not null;`]),
      replacement(key, [owner, column], "public.memberships", [owner, "user_id"], goes ? "c" : "n"),
    ];
  }
  const theirs = owner === "user_id" && target === "public.files" ? "author_id" : targetOwner;
  if (theirs && (theirs === owner || theirs === "author_id" || (theirs === "user_id" && key.hasUserId))) {
    const ours = theirs === "author_id" ? "user_id" : theirs;
    const [columns, others] = [key.columns, key.targetColumns].map((list) => list.filter((name) => name !== ours));
    const targetColumns = [theirs, ...others!];
    const index = `${target.replace(/^\w+\.|"/g, "")}_${targetColumns.join("_").replaceAll('"', "")}_key`;
    return [
      `another ${theirs === "workspace_id" ? "workspace" : "person"}'s row of ${target}`,
      `create unique index if not exists ${index} on ${target} (${targetColumns.join(", ")});`,
      replacement(key, [ours, ...columns!], target, targetColumns, key.onDelete),
    ];
  }
  return [
    `anyone's row of ${target}, and the two tables share no owner. Give both the same owner column, or have a function check and set it`,
    `revoke insert (${column}), update (${column}) on ${table} from authenticated;`,
  ];
}

function problemOf(key: ForeignKey, column: string, all: ForeignKey[]): [string, ...string[]] | undefined {
  const isOwned = key.targetOwner || key.target === "public.users" || key.target === "public.workspaces";
  if (!isOwned) return undefined;
  const isSameKind = (other: ForeignKey) =>
    other.target === key.target || (isPeople(other.target) && isPeople(key.target));
  const safe = all.find(
    (other) =>
      other.table === key.table && other.columns.includes(column) && isSameKind(other) && staysWithOwner(other),
  );
  if (!safe) {
    const [what, ...remedy] = diagnose(key, column);
    return [`can point at ${what}`, ...remedy];
  }
  if (safe !== key) return undefined;
  if (key.ownerIsNullable)
    return [`is not checked while ${key.owner} is null`, `alter table ${key.table} alter ${key.owner} set not null;`];
  if (key.onDelete === "n" && !key.cleared.length)
    return [
      `would clear ${key.owner} too when its target goes`,
      replacement(key, key.columns, key.target, key.targetColumns, "a").replace(
        /;$/,
        ` on delete set null (${column});`,
      ),
    ];
}

/** Each key through which a caller can point at another owner's row or at a non-member, with the SQL that mends it. */
export async function relationFindings(sql: Pick<Client, "query">) {
  const all = await foreignKeys(sql);
  return all.flatMap((key) =>
    pointersOf(key).flatMap((column) => {
      const [problem, ...remedy] = problemOf(key, column, all) ?? [];
      return problem ? `${key.table}.${column} ${problem}. In a new migration:\n      ${remedy.join("\n      ")}` : [];
    }),
  );
}
