import { stringify } from "csv-stringify/sync";
import { FORMULA } from "./formulas.mjs";

export { unescapeCell } from "./formulas.mjs";

// An amount of money is text in JSON. Below zero it starts like a formula, and must still add up in a spreadsheet.
const AMOUNT = /^-\d+\.\d\d$/;

function escapeCell(value: unknown) {
  const text = `${value ?? ""}`;
  return typeof value !== "number" && FORMULA.test(text) && !AMOUNT.test(text) ? `'${text}` : text;
}

export const CSV_TYPE = "text/csv; charset=utf-8";

export const csvLine = (cells: unknown[]) =>
  stringify([cells.map(escapeCell)], { quoted: true, record_delimiter: "windows" });

/** A CSV file, with the BOM without which Excel misreads UTF-8. */
export async function* csvFile<Row>(columns: (keyof Row & string)[], rows: AsyncIterable<Row>) {
  yield `\uFEFF${columns.join()}\r\n`;
  for await (const row of rows) yield csvLine(columns.map((name) => row[name]));
}
