import type { PostgrestSingleResponse } from "@supabase/supabase-js";
import { z } from "zod";
import { config } from "../config";
import { invalidField } from "../errors";
import { msg } from "../i18n/marks.mjs";
import { unwrap } from "./result";

export interface Query<Row> extends PromiseLike<PostgrestSingleResponse<Row[]>> {
  filter(column: string, operator: string, value: unknown): this;
  or(filters: string): this;
  order(column: string, options: { ascending: boolean }): this;
  limit(count: number): this;
}

interface Paging<Row> {
  /** The column to sort by, then a unique one that breaks ties. */
  by: readonly [keyof Row & string, keyof Row & string];
  ascending?: boolean;
  cursor?: string;
  size?: number;
}

export interface Page<Row> {
  rows: Row[];
  /** The cursor of the next page, if there is one. */
  next: string | null;
}

const badCursor = () => invalidField("cursor", msg("This page link is not valid. Start again from the first page."));
const cursorSchema = z.tuple([z.string(), z.string(), z.string()]);

/** The values of the two columns in the row after which a page starts. */
export function decodeCursor(cursor: string, column: string) {
  try {
    const [madeFor, ...values] = cursorSchema.parse(JSON.parse(Buffer.from(cursor, "base64url").toString()));
    if (madeFor === column) return values;
  } catch {
    // Refused below.
  }
  throw badCursor();
}

/** The cursor of the page that follows this row. */
export const cursorAfter = <Row>(row: Row, [column, tieBreak]: Paging<Row>["by"]) =>
  Buffer.from(JSON.stringify([column, `${row[column]}`, `${row[tieBreak]}`])).toString("base64url");

/** Inside or=(…), a comma or a parenthesis in a bare value would start a new filter. */
export const quote = (value: string) => `"${value.replace(/["\\]/g, "\\$&")}"`;

/** One page by keyset, so the last page costs what the first does. */
export async function page<Row>(query: Query<Row>, paging: Paging<Row>): Promise<Page<Row>> {
  const {
    by: [column, tieBreak],
    ascending = false,
    cursor,
    size = config.pageSize,
  } = paging;
  if (cursor) {
    const [value, tie] = decodeCursor(cursor, column);
    const past = ascending ? "gt" : "lt";
    // The first filter lets Postgres start in the middle of the index.
    query = query
      .filter(column, `${past}e`, value)
      .or(`${column}.${past}.${quote(value)},${tieBreak}.${past}.${quote(tie)}`);
  }
  const result = await query
    .order(column, { ascending })
    .order(tieBreak, { ascending })
    .limit(size + 1);
  if (cursor && result.error?.code?.startsWith("22")) throw badCursor();

  const rows = await unwrap(Promise.resolve(result));
  const last = rows.length > size ? rows[size - 1] : undefined;
  return { rows: rows.slice(0, size), next: last ? cursorAfter(last, paging.by) : null };
}

// The Data API gives at most 1,000 rows, and page() asks for one more than it returns.
const LARGEST_PAGE = 999;

const PAGE_BYTES = 1024 * 1024;

/** Estimates from a sample how many rows fill a page. */
function fitting(rows: unknown[]) {
  const sample = rows.filter((_, index) => index % Math.ceil(rows.length / 50) === 0);
  return Math.max(20, Math.min(LARGEST_PAGE, Math.floor((PAGE_BYTES * sample.length) / JSON.stringify(sample).length)));
}

/**
 * Every page of a query, so that memory stays flat. The next is read while the caller works on this one.
 * Without a `size`, each has about a megabyte.
 */
export async function* everyPage<Row>(query: () => Query<Row>, by: Paging<Row>["by"], size?: number) {
  const read = (cursor?: string, rows = 100) => page(query(), { by, cursor, size: size ?? rows, ascending: true });
  for (let reading: Promise<Page<Row>> | undefined = read(); reading;) {
    const { rows, next }: Page<Row> = await reading;
    reading = next ? read(next, fitting(rows)) : undefined;
    // The caller may stop before it asks for that page.
    reading?.catch(() => {});
    yield rows;
  }
}

/** Every row of a query, read a page at a time. */
export async function* everyRow<Row>(query: () => Query<Row>, by: Paging<Row>["by"], size = 200) {
  for await (const rows of everyPage(query, by, size)) yield* rows;
}
