// Finds the rows that a file refers to. It queries as the importing user, so it finds only what they may read.
import { isId } from "../../fields";
import type { Sql } from "../../jobs/task";
import { counterOf, pointersOf } from "./catalog";
import { FILES } from "./fields";
import { REHEARSAL_NUMBERS } from "./numbering";

/** For each text that names anything, the ids of what it names. */
export type Found = Map<string, string[]>;

/** The import's transaction, as the tables' owner and as the importer. */
export interface Connection {
  sql: Sql;
  asImporter: Sql;
  workspaceId: string;
}

// As a unique field's index compares two names.
const SAME = String.raw`regexp_replace(normalize(name), '[\s\u00a0\u202f]+', ' ', 'g')`;

/** `known` is a query for ids and names. It is grouped with the texts and not joined, since RLS misleads the planner about sizes. */
async function find({ asImporter, workspaceId }: Connection, texts: Set<string>, known: string, compared: string) {
  const { rows } = await asImporter<{ texts: string[]; found: [id: string, name: string][] }>(
    `select array_agg(name) filter (where id is null) as texts, json_agg(array[id::text, name]) filter (where id is not null) as found
     from (select null::uuid as id, unnest($2::text[]) as name union all ${known}) names
     where name is not null group by ${compared} having bool_or(id is null) and bool_or(id is not null)`,
    [workspaceId, [...texts]],
  );
  return new Map(
    rows.flatMap(({ texts, found }) =>
      texts.map((text) => {
        const exact = found.filter(([, name]) => name === text);
        return [text, [...new Set((exact.length ? exact : found).map(([id]) => id))]];
      }),
    ),
  ) satisfies Found;
}

const namesOf = (names: string[], from: string) =>
  `select t.id, unnest(array[${names.map((name) => `(${name})::text collate "default"`)}]) from ${from}`;

/** The rows to update: those whose unique column has one of these values. */
export const findByKey = (connection: Connection, table: string, column: string, values: Set<string>) =>
  find(connection, values, namesOf([`t."${column}"`], `${table} t where workspace_id = $1`), SAME);

/** What a reference can be given as, in any case: an id; a member's name or address; a row's name, number, or name with its parent's. */
export async function findByName(connection: Connection, target: string, texts: Set<string>): Promise<Found> {
  const by = (names: string[], from: string) =>
    find(connection, texts, namesOf(["t.id", ...names], from), `lower(${SAME} collate "und-x-icu")`);
  if (target === FILES) {
    const { rows } = await connection.asImporter<{ id: string }>(
      "select id from public.files where workspace_id = $1 and id = any ($2)",
      [connection.workspaceId, [...texts].filter(isId)],
    );
    return new Map(rows.map(({ id }) => [id, [id]]));
  }
  if (target === "public.memberships")
    return by(
      ["t.name", "t.email", "t.name || ' (' || t.email || ')'", "t.name || ' <' || t.email || '>'"],
      "public.users t join public.memberships m on m.user_id = t.id where m.workspace_id = $1",
    );

  const counter = await counterOf(connection.sql, target);
  const parent = (await pointersOf(connection.sql, target)).find(
    (pointer) => pointer.is_parent && ![FILES, "public.memberships"].includes(pointer.target),
  );
  const number = `t."${counter}" % ${REHEARSAL_NUMBERS}`;
  return by(
    [
      "t.row_name",
      ...(counter ? [number, `'#' || ${number}`] : []),
      ...(parent
        ? [
            `t.row_name collate "default" || ' (' || (select row_name collate "default" from ${parent.target} where id = t."${parent.key}") || ')'`,
          ]
        : []),
    ],
    `${target} t where workspace_id = $1`,
  );
}
