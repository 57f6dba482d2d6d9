import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { caseSchema } from "@/tests/support/cases";
import { workbookOf } from "@/tests/support/workbooks";
import { readSpreadsheet } from "./read";

async function read(content, given?) {
  const { file, batches } = await readSpreadsheet({ name: "x", bytes: Buffer.from(content) }, caseSchema, given);
  return { ...file, rows: batches.flatMap((batch) => JSON.parse(batch)) };
}

const TEXT = 'Title,Code\nCafé,"a, b"\n';

test.each([
  ["commas", TEXT],
  ["semicolons", "Title;Code\r\nCafé;a, b\r\n"],
  ["tabs in UTF-16", iconv.encode("Title\tCode\r\nCafé\ta, b", "utf-16")],
  ["bars", "Title|Code\rCafé|a, b"],
  ["a BOM", `\uFEFF${TEXT}`],
  ["Windows-1252", iconv.encode(TEXT, "windows-1252")],
  ["Excel's line that names the delimiter", "sep=;\nTitle;Code\nCafé;a, b"],
  ["a title and empty rows", 'Cases, all of them\n\n,,\nTitle,Code,,\n\nCafé,"a, b",,\n,\n'],
  [
    "a workbook with a title",
    workbookOf({ Empty: [], Cases: [["Cases"], [], ["Title", "Code"], [], ["Café", "a, b"]] }),
  ],
])("a file with %s gives the same cells", async (_name, content) => {
  expect(await read(content)).toMatchObject({
    headings: ["Title", "Code"],
    total: 1,
    rows: [[expect.any(Number), ["Café", "a, b"]]],
  });
});

test("headings that name no field are still found, under the delimiter that fits", async () => {
  expect(await read("Export\nBetreff;Betrag\nDach, undicht;1,50\nKeller;2,00")).toMatchObject({
    headings: ["Betreff", "Betrag"],
    total: 2,
  });
  expect((await read("Title\nRoof, leaking\nCellar")).rows).toEqual([
    [2, ["Roof, leaking"]],
    [3, ["Cellar"]],
  ]);
});

test("a row that has shifted, or repeats the headings, is marked", async () => {
  const { rows } = await read("Title,Code\nRoof,A\nRoof, leaking,B\nTitle,Code\nGate,C");
  expect(rows.map(([, , problem]) => problem)).toEqual([
    undefined,
    expect.stringContaining("more cells"),
    "It repeats the headings.",
    undefined,
  ]);
});

test("a workbook's numbers stay exact, its times stay on its own clock, and a formula's error is not a blank", async () => {
  const cells = [
    0.1 + 0.2,
    new Date("2030-01-31T09:30:00Z"),
    new Date("2030-01-31"),
    true,
    { error: "#N/A" },
    { formula: "1+1" },
  ];
  const { rows } = await read(workbookOf({ One: [["Amount", "Seen", "Due", "Done", "Code", "Weight"], cells] }));
  expect(rows).toEqual([[2, [["0.3"], "2030-01-31T09:30:00", "2030-01-31", "true", "#N/A", "#CALC!"]]]);
});

test("which sheet, and which old encoding, is asked", async () => {
  const two = workbookOf({ Open: [["Title"], ["A"]], Closed: [["Title"], ["B"]] });
  await expect(read(two)).rejects.toThrow("Say which sheet to import, under Sheet. It has: Open, Closed.");
  expect((await read(two, { sheet: "closed" })).examples).toEqual(["B"]);
  const cyrillic = iconv.encode("Title\nКрыша", "windows-1251");
  await expect(read(cyrillic)).rejects.toThrow("choose its encoding");
  expect(await read(cyrillic, { encoding: "windows-1251" })).toMatchObject({ examples: ["Крыша"], notes: [] });
});

/** Declares that each entry unpacks to 100 bytes. */
function lying(zip) {
  for (let at = 0; (at = zip.indexOf("PK\x01\x02", at + 1, "latin1")) > 0;) zip.writeUInt32LE(100, at + 24);
  return zip;
}
const bomb = () => workbookOf({ One: [["Title"], ["A"]] }, { "xl/sharedStrings.xml": new Uint8Array(101 * 1024 ** 2) });

test.each([
  ["more than 50,000 rows", () => `Title\n${"x\n".repeat(50_001)}`],
  ["more than 200 columns", () => `Title${",x".repeat(200)}\nA`],
  ["unpacks to more than 100 MB", bomb],
  [
    "It is damaged",
    () => lying(workbookOf({ One: [["Title"], ["A"]] }, { "xl/sharedStrings.xml": new Uint8Array(1e6) })),
  ],
  ["an old xls workbook", () => Buffer.from("d0cf11e0a1b11ae1", "hex")],
  ["not a spreadsheet", () => "%PDF-1.7"],
  ["It is empty", () => " \n"],
  ["no rows below", () => "Title,Code\n,\n"],
  ["a quote is missing", () => 'Title,Code\nA,"open\nB,C'],
])("a file is refused: %s", async (reason, make) => {
  await expect(read(make())).rejects.toMatchObject({ status: 422, message: expect.stringContaining(reason) });
});

test("50,000 rows are taken", async () => {
  expect((await read(`Title\n${"x\n".repeat(50_000)}`)).total).toBe(50_000);
});
