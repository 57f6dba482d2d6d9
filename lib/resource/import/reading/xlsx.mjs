import { buffer } from "node:stream/consumers";
import { zipSync } from "fflate";
import readWorkbook from "read-excel-file/universal";
import yauzl from "yauzl";
import { msg } from "../../../i18n/marks.mjs";
import { Unreadable } from "./decode.mjs";

const MOST_ENTRIES = 10_000;

const ERROR = /(<(?:\w+:)?c [^<>]*?t=)"e"/g;
// A program that writes a workbook often leaves its formulas for Excel to work out.
const UNCALCULATED = /<c (?![^<>]*t="str")([^<>]*)><f[^<>]*(?:\/>|>[^<]*<\/f>)(?:<v ?\/>|<v><\/v>)?<\/c>/g;

/** The library reads a formula's error, and one with no result, as an empty cell. As text, each is refused by name. @param {Buffer} part */
function withErrorsAsText(part) {
  if (!part.includes(' t="e"') && !part.includes("<f")) return part;
  const xml = part.toString("latin1").replace(ERROR, '$1"str"');
  return Buffer.from(
    xml.replace(
      UNCALCULATED,
      (_all, attributes) => `<c ${attributes.replace(/ ?\bt="\w+"/, "")} t="str"><v>#CALC!</v></c>`,
    ),
    "latin1",
  );
}

/**
 * The workbook's XML in a new, uncompressed zip. The library that reads it would unpack any amount, and so is given only
 * what yauzl has unpacked, which stops an entry that outgrows its declared size.
 * @type {(bytes: Buffer, max: number) => Promise<Uint8Array>}
 */
async function repack(bytes, maxBytes) {
  const zip = await yauzl.fromBufferPromise(bytes);
  const tooLarge = new Unreadable(
    msg("It unpacks to more than {max} MB. Split it, or save it as CSV.", { max: maxBytes / 1024 ** 2 }),
  );
  if (zip.entryCount > MOST_ENTRIES) throw tooLarge;
  const /** @type {Record<string, Buffer>} */ parts = {};
  for await (const entry of zip.eachEntry()) {
    if (!/^xl\/.*\.(xml|rels)$/.test(entry.fileName)) continue;
    if ((maxBytes -= entry.uncompressedSize) < 0) throw tooLarge;
    parts[entry.fileName] = withErrorsAsText(await buffer(await zip.openReadStreamPromise(entry)));
  }
  if (!parts["xl/workbook.xml"]) throw new Unreadable(msg("It is not an xlsx workbook. Save it as xlsx or CSV."));
  return zipSync(parts, { level: 0 });
}

/** @type {(value: unknown) => import("./sheet.worker.mjs").Cell} */
function cellOf(value) {
  if (Array.isArray(value)) return /** @type {[string]} */ (value);
  if (!(value instanceof Date)) return `${value ?? ""}`.toWellFormed().replaceAll("\0", "\uFFFD");
  // A workbook's time is a fraction of a day, on no zone's clock.
  return new Date(Math.round(value.getTime() / 1000) * 1000).toJSON()?.replace(/(T00:00:00)?\.000Z$/, "") ?? "#NUM!";
}

/** Excel keeps 15 digits, and stores 0.3 as 0.30000000000000004. @param {string} text */
const parseNumber = (text) => [/^-?\d+$/.test(text) ? text : `${Number(Number(text).toPrecision(15))}`];

/** The rows of a workbook's one sheet that holds anything, or of the one that is named. @type {(bytes: Buffer, max: number, name?: string) => Promise<import("./sheet.worker.mjs").Cell[][]>} */
export async function xlsxRows(bytes, maxBytes, name) {
  const all = await repack(bytes, maxBytes)
    .then((zip) => readWorkbook(/** @type {never} */ (zip), { trim: false, parseNumber }))
    .catch((error) => {
      throw error instanceof Unreadable
        ? error
        : new Unreadable(msg("It is damaged. Open it, and save it again as xlsx or CSV."));
    });
  const sheets = all.filter(({ data }) => data.length);
  if (!sheets.length) throw new Unreadable(msg("It is empty."));
  const [chosen, other] = sheets.filter(({ sheet }) => !name || sheet.toLowerCase() === name.toLowerCase());
  if (!chosen || other)
    throw new Unreadable(
      msg("Say which sheet to import, under Sheet. It has: {names}.", {
        names: sheets
          .map(({ sheet }) => sheet)
          .slice(0, 20)
          .join(", "),
      }),
    );
  const rows = /** @type {import("./sheet.worker.mjs").Cell[][]} */ (/** @type {unknown} */ (chosen.data));
  for (const row of rows) for (const [index, value] of row.entries()) row[index] = cellOf(value);
  return rows;
}
