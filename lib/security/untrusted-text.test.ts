import { JSDOM } from "jsdom";
import { expect, test } from "vitest";
import { makeNote, makeUser, scopeOf, value } from "@/tests/support/data";
import { listQuery } from "../api/schema";
import { page } from "../db/paging";
import { unwrap } from "../db/result";
import { line, version } from "../fields";
import { cleanAvatar, cleanFile } from "../files/clean";
import { render } from "../markdown/markdown.worker.mjs";
import { listChoices } from "../resource/choices";
import { integer, money, url } from "../resource/fields";
import { safeNext, withNext } from "./redirect";

const passes = (rule) => (input) => rule.safeParse(input).success;

test("quotes and operators are plain data in a write, a filter, a search, a cursor and a table's name", async () => {
  const user = await makeUser();
  const [scope, { workspace }] = [await scopeOf(user), user];
  const notes = () => scope.db.from("test_notes");
  const found = async (from, q) => (await listChoices(scope, { from, workspace }, { q })).choices.map(({ id }) => id);
  await makeNote(user, { title: "Bystander" });

  for (const title of ["qq' or 'qq'='qq", "qx'); delete from public.test_notes; --", 'qz",id.not.is.null,name.eq."']) {
    const { id } = await unwrap(notes().insert({ workspace_id: workspace, title }).select("id").single());
    expect(await unwrap(notes().select("id, title").eq("title", title))).toEqual([{ id, title }]);
    expect([await found("test_notes", title), await found("members", title)]).toEqual([[id], []]);

    const cursor = Buffer.from(JSON.stringify(["title", title, id])).toString("base64url");
    const after = await page(notes().select("id, title").eq("id", id), { by: ["title", "id"], cursor });
    expect(after.rows).toEqual([]);

    const named = { p_table: `test_notes where true or ${title}`, p_owner_id: workspace, p_text: "Bystander" };
    expect((await scope.db.rpc("search_rows", named)).error.message).toContain("does not exist");
  }
  expect(await value("select count(*)::int from test_notes where workspace_id = $1", workspace)).toBe(4);
});

test("text that goes into a URL is encoded, and no link, field or return path takes a scheme that runs", () => {
  const next = "/account?a=1&next=b%26c";
  expect([...new URL(withNext("/sign-in?x=1", next), "https://app.test").searchParams]).toEqual([
    ["x", "1"],
    ["next", next],
  ]);

  const limits = { maxDepth: 10, maxElements: 10 };
  const linkTo = (address) =>
    JSDOM.fragment(render({ source: `[a](<${address}>)`, limits }).html)
      .querySelector("a")
      ?.getAttribute("href");
  expect(linkTo('https://a.test/b "é')).toBe("https://a.test/b%20%22%C3%A9");
  for (const address of ["javascript:1", "JavaScript:1", "data:text/html,a", "vbscript:1", "file:///a"])
    expect([linkTo(address), passes(url("Site"))(address), safeNext(address)]).toEqual([
      undefined,
      false,
      "/dashboard",
    ]);
});

test("a file's name, a line of text and a return path are bounded, and hold no control character", async () => {
  const nameOf = async (name) => (await cleanFile({ name, bytes: Buffer.from("%PDF-1.4\n".padEnd(100)) })).name;
  expect(await nameOf("a/b\\c\0\r\n\u202ed.exe")).toBe("abcd.pdf");
  expect(await nameOf("x".repeat(1000))).toBe(`${"x".repeat(150)}.pdf`);
  const lines = ["a\r\nb", "a\0", "a\x1b", "x".repeat(11), "x".repeat(10)];
  expect(lines.filter(passes(line("Name", 10)))).toEqual(["x".repeat(10)]);
  for (const next of ["/a\r\nb", "/a\\b", `/${"x".repeat(2000)}`]) expect(safeNext(next)).toBe("/dashboard");
});

test("an SVG is refused as a file and as a picture, whatever it is called", async () => {
  const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><script>1</script></svg>';
  for (const clean of [cleanFile, cleanAvatar])
    for (const name of ["a.svg", "a.png"])
      for (const text of [svg, `<?xml version="1.0"?>${svg}`])
        await expect(clean({ name, bytes: Buffer.from(text) })).rejects.toMatchObject({ status: 415 });
});

test("a whole number, a version, a page's size and an amount are refused past their sign or their range", () => {
  const most = 2 ** 31 - 1;
  for (const [rule, good, bad] of [
    [integer("Count"), [most, -most - 1], [most + 1, -most - 2, 2 ** 53, 0.5]],
    [version, ["1", `${most}`], ["0", "-1", `${most + 1}`, "1e21"]],
    [listQuery.shape.limit, ["1", "100"], ["0", "-1", "101", `${2 ** 32 + 1}`]],
    [money("Price"), ["9".repeat(17)], ["9".repeat(18), 2 ** 53]],
  ])
    expect([...good, ...bad].filter(passes(rule))).toEqual(good);
});
