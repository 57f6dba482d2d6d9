// The numbers that a counter gives to imported rows. They are reserved at once, outside the import's long transaction.
import type { Sql } from "../../jobs/task";
import type { RowImport } from "./schema";

/** A check adds this to each number, so that it reserves nothing and meets no row that others add meanwhile. */
export const REHEARSAL_NUMBERS = 1e12;

const MOST = 999_999_999;

export interface Numbering {
  /** A new row keeps the number that the file gives it, if the workspace has never used that. Otherwise it gets the next. */
  next(given?: number): { number: number; isKept: boolean };
  /** Gives back the reserved numbers that no row has, unless someone has taken a later one. */
  release(wasCommitted: boolean): Promise<unknown>;
}

/** `given` has an entry for each row of the file. */
export async function reserveNumbers(query: Sql, stored: RowImport, given: (number | undefined)[]): Promise<Numbering> {
  const { id, table_name: table, workspace_id: workspace, state } = stored;
  const isReal = state === "importing";
  const keepable = (last: number) =>
    new Set(given.filter((number): number is number => Number.isInteger(number) && number! > last && number! <= MOST));
  const topOf = (last: number) => [...keepable(last)].reduce((a, b) => Math.max(a, b), last);

  async function reserve(): Promise<[before: number, after: number]> {
    const { rows } = await query<{ numbers: string[] | null; last: string | null }>(
      "select numbers, (select last from private.counters where (owner_id, table_name) = ($2, $3)) from private.row_imports where id = $1",
      [id, workspace, table],
    );
    // An earlier try of this job reserved these.
    if (isReal && rows[0]?.numbers) return rows[0].numbers.map(Number) as [number, number];
    const last = Number(rows[0]?.last ?? 0);
    const after = topOf(last) + given.length - keepable(last).size;
    if (!isReal || !rows[0]) return [last, after];
    await query("select private.advance_counter($1, $2, 0)", [table, workspace]);
    await query(
      `with moved as (update private.counters set last = $5 where (owner_id, table_name, last) = ($2, $3, $4) returning last)
       update private.row_imports set numbers = array[$4, $5]::bigint[] from moved where id = $1`,
      [id, workspace, table, last, after],
    );
    return reserve();
  }

  const [before, after] = await reserve();
  const free = keepable(before);
  let [latest, highest] = [topOf(before), before];
  return {
    next(wanted) {
      const number = free.delete(wanted!) ? wanted! : ++latest;
      highest = Math.max(highest, number);
      return {
        number: isReal ? number : number + REHEARSAL_NUMBERS,
        isKept: wanted === number,
      };
    },
    release: async (wasCommitted) =>
      isReal &&
      query(
        `with forgotten as (update private.row_imports set numbers = null where id = $1)
         update private.counters set last = $5 where (owner_id, table_name, last) = ($2, $3, $4)`,
        [id, workspace, table, after, wasCommitted ? highest : before],
      ),
  };
}
