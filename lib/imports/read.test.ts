import { zipSync } from "fflate";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { readImport } from "./read";

const read = (content, name = "posts.csv", order?) => readImport([{ name, bytes: Buffer.from(content) }], order);
const CLEAN = 'title,body,date\nCafé “€”,"One,\ntwo",2026-03-25\n';
const EXPECTED = [{ title: "Café “€”", body: "One,\ntwo", status: "draft", created_at: "2026-03-25T00:00:00Z" }];

test.each([
  ["clean", CLEAN],
  ["BOM, CRLF and semicolons", '\uFEFFtitle;body;date\r\nCafé “€”;"One,\r\ntwo";2026-03-25\r\n'],
  ["UTF-16 with tabs", iconv.encode('title\tbody\tdate\nCafé “€”\t"One,\ntwo"\t2026-03-25', "utf-16")],
  ["a code fence", `\`\`\`csv\n${CLEAN}\`\`\`\n`],
  ["UTF-16BE without a BOM", iconv.encode(CLEAN, "utf-16be")],
  ["Windows-1252", iconv.encode(CLEAN, "windows-1252")],
  [
    "a title, blank rows and other headers",
    'My posts,,\n\nCreated At, CONTENT ,Title\n,,\n2026-03-25,"One,\ntwo",Café “€”\n\n',
  ],
  ...[
    "25/03/2026",
    "3/25/2026",
    "25.3.2026",
    '"March 25th, 2026"',
    "25-Mar-2026",
    "2026-03-25T02:00:00+02:00",
    "3/25/2026 12:00 AM",
  ].map((date) => [date, CLEAN.replace("2026-03-25", date)]),
  ["JSON", JSON.stringify({ posts: [{ Title: "Café “€”", body: "One,\r\ntwo", date: "2026-03-25" }] })],
  ["front matter", "---\r\ntitle: Café “€”\r\ndate: 2026-03-25\r\n---\r\nOne,\r\ntwo"],
])("%s gives the same post", async (_form, content) => {
  expect(await read(content)).toMatchObject({ posts: EXPECTED, problems: [] });
});

test.each([
  ["title,date\nA,03/04/2026", "row 2", "day or its month first"],
  ["title,date\nA,2026-02-30", "row 2", "not a date"],
  ["title,date\nA,3/4/26", "row 2", "four-digit year"],
  ["title,body\nA,b\n,c", "row 3", "Title cannot be empty"],
  ["title,body\nA,one, two", "row 2", "more cells than the header"],
  ["title,status\nA,live", "row 2", "draft or published"],
  [`title,body\nA,${">".repeat(50)}`, "row 2", "at most 20 levels"],
  ['title,body\nA,"open', "posts.csv", "not valid CSV"],
  ['title,body\nA,"open\nB,"two"\n', "posts.csv", "a quote is missing"],
  ["title,date\nA,03.04.2026T10:00", "row 2", "day or its month first"],
  [`title${",".repeat(5000)}x\na`, "posts.csv", "more than 100 columns"],
  [iconv.encode("title\nЗаголовок", "windows-1251"), "posts.csv", "old encoding"],
  ["", "posts.csv", "It is empty"],
  ["a,b\n1,2", "posts.csv", '"title" column'],
  [`title\n${"A\n".repeat(10_001)}`, "posts.csv", "at most 10,000"],
  [zipSync({ "a.md": new Uint8Array(21 * 1024 * 1024) }), "posts.csv", "unpacks to more than 20 MB"],
])("a bad file imports nothing, and says where and why (%#)", async (content, where, why) => {
  expect(await read(content)).toMatchObject({
    posts: [],
    problems: [{ where: expect.stringContaining(where), message: expect.stringContaining(why) }],
  });
});

test("a quote inside a cell is text, and one that is not closed joins no rows", async () => {
  expect((await read('title,body\nShelf,Cut to 30" long\n"""Q"" and A",b')).posts).toMatchObject([
    { body: 'Cut to 30" long' },
    { title: '"Q" and A' },
  ]);
  expect((await read('title,body\nA,30" long\nB,"open\nC,"two"\n')).problems[0].message).toContain(
    "a quote is missing",
  );
});

test("an ambiguous date is read in the order that is chosen", async () => {
  const date = async (order) =>
    (await read("title,date\nA,03/04/2026", "a.csv", order)).posts[0].created_at.slice(0, 10);
  expect([await date("dmy"), await date("mdy")]).toEqual(["2026-04-03", "2026-03-04"]);
});

test("JSON that is nested past the limit is refused, and the message gives the limit", async () => {
  const { problems } = await read(`[{"title":${"[".repeat(1_000_000)}${"]".repeat(1_000_000)}}]`, "posts.json");
  expect(problems).toMatchObject([{ message: expect.stringContaining("more than 100 levels") }]);
});
