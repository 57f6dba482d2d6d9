import { stringify } from "csv-stringify/sync";
import { inPages } from "./download";
import { FORMULA } from "./formulas.mjs";

export { unescapeCell } from "./formulas.mjs";

// An amount of money is text in JSON. Below zero it starts like a formula, and must still add up in a spreadsheet.
const AMOUNT = /^-\d+\.\d\d$/;

function escapeCell(value: unknown) {
  const text = `${value ?? ""}`;
  return typeof value !== "number" && FORMULA.test(text) && !AMOUNT.test(text) ? `'${text}` : text;
}

export const CSV_TYPE = "text/csv; charset=utf-8";

const csvLines = (rows: unknown[][]) =>
  stringify(
    rows.map((cells) => cells.map(escapeCell)),
    { quoted: true, record_delimiter: "windows" },
  );

export const csvLine = (cells: unknown[]) => csvLines([cells]);

/** A CSV file, with the BOM without which Excel misreads UTF-8, from rows that come a page at a time. */
export async function* csvPages<Row>(columns: (keyof Row & string)[], pages: AsyncIterable<Row[]>) {
  yield `\uFEFF${columns.join()}\r\n`;
  for await (const rows of pages) yield csvLines(rows.map((row) => columns.map((name) => row[name])));
}

export const csvFile = <Row>(columns: (keyof Row & string)[], rows: AsyncIterable<Row>) =>
  csvPages(columns, inPages(rows));
