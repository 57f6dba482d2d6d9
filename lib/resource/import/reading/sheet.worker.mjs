// Reads a CSV or xlsx file into its headings and batches of rows. It knows nothing of what the cells mean.
import { unescapeCell } from "../../../formulas.mjs";
import { msg } from "../../../i18n/marks.mjs";
import { csvRows } from "./csv.mjs";
import { decodeText, Unreadable } from "./decode.mjs";
import { headingKey } from "./headings.mjs";
import { xlsxRows } from "./xlsx.mjs";

/** Text, or in a list a workbook's number, whose decimal mark is a point whatever the file's text has. @typedef {string | [string]} Cell */
/** A row's number in the file, its cells, and what is wrong with its shape. @typedef {[number, Cell[], string?]} SheetRow */
/** @typedef {{ row: Cell[], number: number }} Numbered */
/** @typedef {{ maxRows: number, maxColumns: number, maxUnpackedBytes: number }} Limits */
/** @typedef {{ bytes: Uint8Array, known: string[], limits: Limits, sheet?: string, encoding?: string }} ReadRequest */

const BATCH = { rows: 500, characters: 500_000 };
const HEADER_WITHIN = 50;

/** @param {Cell} cell */
const isFilled = (cell) => `${cell}`.trim() !== "";
/** @param {Cell[]} row */
const widthOf = (row) => row.findLastIndex(isFilled) + 1;

/** Of a file's first rows, the one that names the most known columns or, if none names any, the first of the fullest. @type {(rows: Numbered[], known: string[]) => (Numbered & { named: number }) | undefined} */
function headerOf(rows, known) {
  const scored = rows.map((each) => ({
    ...each,
    named: new Set(
      each.row
        .filter((cell) => !/[;\t|]/.test(`${cell}`))
        .map((cell) => headingKey(`${cell}`))
        .filter((key) => known.includes(key)),
    ).size,
    filled: each.row.filter(isFilled).length,
  }));
  // A row of data may have a cell that happens to be a field's name.
  const fullest = scored.toSorted((a, b) => b.filled - a.filled)[0];
  const best = scored.toSorted((a, b) => b.named - a.named || Math.min(b.filled, 2) - Math.min(a.filled, 2))[0];
  return best?.named && (best.named > 1 || best.number <= (fullest?.number ?? 0) || best.filled === 1) ? best : fullest;
}

/** The delimiter under which the header names the most, and the fewest rows have more cells than it. @type {(text: string, known: string[]) => Promise<string>} */
async function delimiterOf(text, known) {
  const tried = [];
  for (const delimiter of [",", ";", "\t", "|"]) {
    const rows = [];
    try {
      for await (const each of csvRows(text.slice(0, 200_000), delimiter, true))
        if (widthOf(each.row) && rows.push(each) === HEADER_WITHIN) break;
    } catch {
      // Not this delimiter, or a cell that runs past the part that we look at.
    }
    const header = headerOf(rows, known);
    if (!header) continue;
    const width = widthOf(header.row);
    const misfits = rows.filter(
      ({ row, number }) => number > header.number && (widthOf(row) > width || row.length < width),
    ).length;
    tried.push({
      delimiter,
      named: header.named,
      fit: header.named === 1 ? width - misfits : width * (rows.length - misfits - header.number) + width,
    });
  }
  return tried.toSorted((a, b) => b.named - a.named || b.fit - a.fit)[0]?.delimiter ?? ",";
}

/** @type {(asked: ReadRequest, notes: string[]) => AsyncGenerator<Numbered & { delimiter?: string }>} */
async function* rowsOf({ bytes: given, known, limits, sheet, encoding }, notes) {
  const bytes = Buffer.from(given.buffer, given.byteOffset, given.length);
  const start = bytes.toString("hex", 0, 4);
  if (start === "d0cf11e0")
    throw new Unreadable(msg("It is an old xls workbook, or has a password. Save it as xlsx or CSV, without one."));
  if (start === "504b0304") {
    for (const [index, row] of (await xlsxRows(bytes, limits.maxUnpackedBytes, sheet)).entries())
      yield { row, number: index + 1 };
    return;
  }
  const { text, isAssumed } = decodeText(bytes, encoding);
  if (text.includes("\0") || text.startsWith("%PDF"))
    throw new Unreadable(msg("It is not a spreadsheet. Use CSV or xlsx."));
  if (isAssumed)
    notes.push(
      msg(
        "The file does not say its encoding, and was read as Western European. If accents look wrong, upload it again and choose the encoding.",
      ),
    );
  const delimiter = await delimiterOf(text, known);
  try {
    for await (const { row, number } of csvRows(text, delimiter))
      yield { row: row.map(unescapeCell), number, delimiter };
  } catch (error) {
    const { records } = /** @type {{ records: number }} */ (error);
    throw new Unreadable(
      msg("It is not valid CSV: a quote is missing or out of place, in or after row {number}.", {
        number: records + 1,
      }),
    );
  }
}

/** @param {ReadRequest} asked */
async function readSheet(asked) {
  const { maxRows, maxColumns } = asked.limits;
  const /** @type {string[]} */ notes = [];
  const source = rowsOf(asked, notes);
  const /** @type {(Numbered & { delimiter?: string })[]} */ first = [];
  for (let next; first.length < HEADER_WITHIN && !(next = await source.next()).done;)
    if (widthOf(next.value.row)) first.push(next.value);
  const header = headerOf(first, asked.known);
  if (!header) throw new Unreadable(msg("It is empty."));
  if (header.number !== first[0]?.number)
    notes.push(msg("The headings are in row {number}. What stands above them is left out.", { number: header.number }));
  // In a CSV, a cell past the headings means that the others may have shifted. A workbook's cells cannot.
  const width = first[0]?.delimiter ? widthOf(header.row) : header.row.length;
  if (width > maxColumns) throw new Unreadable(msg("It has more than {max} columns.", { max: maxColumns }));
  const headings = header.row.slice(0, width).map((cell) => `${cell}`.trim().slice(0, 100).toWellFormed());

  const /** @type {string[]} */ batches = [];
  const examples = headings.map(() => "");
  let [total, size, batch] = [0, 0, /** @type {string[]} */ ([])];
  for (const rows of [first, source])
    for await (const { row, number, delimiter } of rows) {
      if (number <= header.number || !widthOf(row)) continue;
      if (++total > maxRows)
        throw new Unreadable(
          msg("It has more than {max} rows. Split it into smaller files.", {
            max: maxRows.toLocaleString("en"),
          }),
        );
      const cells = row.slice(0, widthOf(row));
      const problem =
        cells.length > width
          ? msg("It has more cells than there are headings. Put quotes around text that holds {mark}.", {
              mark: JSON.stringify(delimiter),
            })
          : width > 1 && cells.join() === headings.join() && msg("It repeats the headings.");
      for (const [index, example] of examples.entries())
        examples[index] = example || `${cells[index] ?? ""}`.slice(0, 60).toWellFormed();
      const text = JSON.stringify(problem ? [number, cells, problem] : [number, cells]);
      // A workbook can use one long text in every cell.
      if ((size += text.length) > asked.limits.maxUnpackedBytes / 2)
        throw new Unreadable(msg("It holds too much text. Split it into smaller files."));
      batch.push(text);
      if (batch.length < BATCH.rows && size < BATCH.characters * (batches.length + 1)) continue;
      batches.push(`[${batch}]`);
      batch = [];
    }
  if (batch.length) batches.push(`[${batch}]`);
  if (!total) throw new Unreadable(msg("It has headings, and no rows below them."));
  return { headings, examples, total, notes, batches };
}

/** @param {ReadRequest} asked */
export const read = (asked) =>
  readSheet(asked).catch((error) => {
    if (error instanceof Unreadable) return { problem: error.message };
    throw error;
  });
