import { strToU8, zipSync } from "fflate";

const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
const RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/** A text, a number, a boolean, a Date on the sheet's own clock, `{ error }`, `{ formula }` with no result, or null for none. */
function cellXml(value, address) {
  if (value === null) return "";
  if (value instanceof Date) return `<c r="${address}" s="1"><v>${value.getTime() / 86_400_000 + 25_569}</v></c>`;
  if (value.formula) return `<c r="${address}"><f>${value.formula}</f><v></v></c>`;
  if (typeof value === "string") return `<c r="${address}" t="inlineStr"><is><t>${escaped(value)}</t></is></c>`;
  const type = value.error ? "e" : typeof value === "boolean" ? "b" : "n";
  return `<c r="${address}" t="${type}"><v>${value.error ?? Number(value)}</v></c>`;
}

/** An xlsx file with a sheet of each name. `parts` are added to it. */
export function workbookOf(sheets, parts = {}) {
  const names = Object.keys(sheets);
  const rowXml = (row, n) =>
    `<row r="${n + 1}">${row.map((value, place) => cellXml(value, String.fromCharCode(65 + place) + (n + 1))).join("")}</row>`;
  const xml = {
    "xl/workbook.xml": `<workbook xmlns:r="${RELATIONSHIPS}"><sheets>${names.map((name, n) => `<sheet name="${name}" sheetId="${n + 1}" r:id="r${n}"/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((_, n) => `<Relationship Id="r${n}" Type="${RELATIONSHIPS}/worksheet" Target="worksheets/sheet${n}.xml"/>`).join("")}</Relationships>`,
    "xl/styles.xml": '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>',
    ...Object.fromEntries(
      names.map((name, n) => [
        `xl/worksheets/sheet${n}.xml`,
        `<worksheet><sheetData>${sheets[name].map(rowXml).join("")}</sheetData></worksheet>`,
      ]),
    ),
  };
  return Buffer.from(
    zipSync(
      { ...Object.fromEntries(Object.entries(xml).map(([name, text]) => [name, strToU8(text)])), ...parts },
      { level: 1 },
    ),
  );
}
