import { unescapeCell } from "../../formulas.mjs";
import { msg } from "../../i18n/marks.mjs";
import { csvRows } from "../../resource/import/reading/csv.mjs";
import { Unreadable } from "./decode.mjs";
import { fieldFor } from "./fields.mjs";
import { NOTE } from "./notes.mjs";

/** The row that names the columns, and the delimiter under which it names the most. A title line may stand above it. @param {string} text */
async function findHeader(text) {
  /** @type {{ row: string[], number: number, delimiter: string, known: number } | undefined} */
  let best;
  for (const delimiter of [",", ";", "\t", "|"]) {
    try {
      for await (const { row, number } of csvRows(text.slice(0, 20_000), delimiter, true)) {
        const known = row.filter((cell) => fieldFor(cell) && !/[,;\t|]/.test(cell)).length;
        const isHeader = row.some((cell) => fieldFor(cell) === "title");
        if (isHeader && known > (best?.known ?? 0)) best = { row, number, delimiter, known };
        if ((isHeader && known > 1) || number > 20) break;
      }
    } catch {
      // Not this delimiter, or a cell that runs past the part that we look at.
    }
  }
  if (!best) throw new Unreadable(msg('It has no header row with a "title" column.'));
  return best;
}

/** @type {(text: string, notes: import("./notes.mjs").Notes) => AsyncIterable<import("./fields.mjs").Entry>} */
export async function* csvEntries(text, notes) {
  const header = await findHeader(text);
  if (header.number > 1)
    notes.add(msg("The header is row {number}. What stands above it is left out.", { number: header.number }));
  const width = header.row.findLastIndex((name) => name.trim()) + 1;
  try {
    for await (const { row, number } of csvRows(text, header.delimiter)) {
      if (number <= header.number || row.every((cell) => !cell.trim())) continue;
      const problem = row.slice(width).some((cell) => cell.trim())
        ? msg("It has more cells than the header. Put quotes around text that holds a {mark}.", {
            mark: JSON.stringify(header.delimiter),
          })
        : row.join() === header.row.join()
          ? msg("It repeats the header. Remove it.")
          : undefined;
      if (row.length < width) notes.add(NOTE.shortRows, `row ${number}`);
      yield {
        where: msg("row {count}", { count: number }),
        problem,
        doubts: row.length < width ? [NOTE.shortRows] : [],
        cells: header.row.slice(0, width).map((name, index) => [name, unescapeCell(row[index] ?? "")]),
      };
    }
  } catch (error) {
    throw new Unreadable(
      msg("It is not valid CSV: a quote is missing or out of place. {detail}", {
        detail: /** @type {Error} */ (error).message.slice(0, 200),
      }),
    );
  }
}
