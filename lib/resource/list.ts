import { config } from "../config";
import { type Page, page } from "../db/paging";
import type { Filter } from "./input";
import type { Rows } from "./rows";

// No cursor of page() starts with this.
const BLANKS = "~";

/** Narrows a query to the rows that have each of these values. */
export const matching = <Row>(rows: Rows<Row>, values: Filter) =>
  Object.entries(values).reduce(
    (query, [name, value]) => (value === undefined ? query : query.filter(name, value === null ? "is" : "eq", value)),
    rows,
  );

/** One page in the order of `sort`. Rows in which that column is blank come last, whichever way it runs. */
export async function sortedPage<Row extends { id: string }>(
  query: () => Rows<Row>,
  { sort = "-created_at", cursor }: Filter,
  size: number = config.pageSize,
): Promise<Page<Row>> {
  const [column, ascending] = [sort.replace(/^-/, "") as "id", !sort.startsWith("-")];
  const paging = { by: [column, "id"] as const, ascending, cursor, size };
  if (/^-?created_at$/.test(sort)) return page(query(), paging);

  const isPast = cursor?.startsWith(BLANKS);
  const filled = isPast ? { rows: [], next: null } : await page(query().filter(column, "not.is", null), paging);
  if (filled.next) return filled;

  const room = size - filled.rows.length;
  const blank = await page(query().filter(column, "is", null).order(column, { ascending }), {
    by: ["id", "id"],
    ascending,
    cursor: isPast ? cursor?.slice(1) : undefined,
    size: room || 1,
  });
  if (!room) return { ...filled, next: blank.rows.length ? BLANKS : null };
  return { rows: [...filled.rows, ...blank.rows], next: blank.next && BLANKS + blank.next };
}
