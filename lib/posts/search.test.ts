import { expect, test } from "vitest";
import { makePost, makeUser, scopeOf, sql, value } from "@/tests/support/data";
import { finderOf, passageOf, piecesOf } from "./matches";
import { listPosts } from "./queries";

async function finds(q, post) {
  const user = await makeUser();
  await makePost(user, { title: "…", body: "", ...post });
  return (await listPosts(await scopeOf(user), { q })).rows.length === 1;
}

const marksIn = (text, finder) => piecesOf(text, finder).filter((_piece, index) => index % 2);

test.each([
  ["กาแฟ", "ฉันชอบดื่มกาแฟตอนเช้า", "กาแฟ"],
  ["ดืม", "ฉันชอบดื่มกาแฟ", "ดื่ม"],
  ["ພາສາ", "ຂ້ອຍຮຽນພາສາລາວ", "ພາສາ"],
  ["ខ្មែរ", "ខ្ញុំរៀនភាសាខ្មែរ", "ខ្មែរ"],
  ["서울", "나는서울에서", "서울"],
  ["ΟΔΟΣ", "η οδός μας", "οδός"],
  ["ISIK", "ışık", "ışık"],
  ["istanbul", "İSTANBUL", "İSTANBUL"],
  ["strasse", "Straße", "Straße"],
  ["lodz", "Łódź", "Łódź"],
  ["tieng viet", "Tiếng Việt", "Tiếng"],
  ["ЕЛКА", "ёлка", "ёлка"],
  ["שלום", "שָׁלוֹם", "שָׁלוֹם"],
  ["احمد", "أَحْمـَد", "أَحْمـَد"],
  ["کتاب", "كتاب", "كتاب"],
  ["میخواهم", "می\u200cخواهم", "می\u200cخواهم"],
  ["हिन्दी", "यह हिन्दी है", "हिन्दी"],
  ["email", "an E-Mail", "E-Mail"],
  ["e-mail", "an email", "email"],
  ["mail", "an e‑mail", "mail"],
  ["dont", "I don’t", "don’t"],
  ["usa", "the U.S.A.", "U.S.A"],
  ["donau", "Do\u00adnau", "Do\u00adnau"],
])("%s finds %s, and is marked in it", async (q, body, marked) => {
  expect(await finds(q, { body })).toBe(true);
  expect(marksIn(body, finderOf(q).body)[0]).toBe(marked.normalize());
});

test.each([
  ["กาแฟ", "กาน้ำ แฟน"],
  ["काम", "कम"],
  ["plan", "Masterplan"],
  ["-", "a-b"],
])("%s does not find the body %s", async (q, body) => expect(await finds(q, { body })).toBe(false));

test("a title is found by the middle of a word, from three letters on", async () => {
  const title = "Masterplan";
  expect([await finds("plan", { title }), await finds("TERP", { title }), await finds("la", { title })]).toEqual([
    true,
    true,
    false,
  ]);
  expect(marksIn(title, finderOf("plan").title)).toEqual(["plan"]);
});

test("a match deep in a body is shown with the words around it", () => {
  const body = `${"Filler words. ".repeat(500)}\n\n## Later\n\nWe **planted** the [quince](https://a.test) at last.`;
  expect(passageOf(body, finderOf("quince").body)).toBe("… We planted the quince at last.");
});

test("the longest texts can be indexed", async () => {
  const random = (from, count) =>
    Array.from({ length: 68_000 }, () => String.fromCodePoint(from + Math.floor(Math.random() * count))).join("");
  for (const body of [random(0x4e00, 20_000), random(0xe01, 46), "x".repeat(200_000)])
    expect(await finds(body.slice(0, 150), { body })).toBe(true);
});

test("words that the first release stored in a fork's own column are still found", async () => {
  for (const word of ["οδός", "กาแฟร้อน", "東京都", "Café"])
    expect(
      await value("select to_tsvector('simple', private.search_words($1)) @@ private.search_query($1)", word),
      word,
    ).toBe(true);
});

test("titles sort as a dictionary does, page after page, whatever the database's locale", async () => {
  const [user, titles] = [await makeUser(), ["Ångström", "apple", "pear", "Quince", "Zebra"]];
  for (const title of titles.toReversed()) await makePost(user, { title });
  const first = await listPosts(await scopeOf(user), { sort: "title" }, 2);
  const rest = await listPosts(await scopeOf(user), { sort: "title", cursor: first.next });
  expect([...first.rows, ...rest.rows].map(({ title }) => title)).toEqual(titles);
  expect(await sql("select collation for (title_order) as name from posts limit 1")).toEqual([{ name: '"und-x-icu"' }]);
});
