import fc from "fast-check";
import { JSDOM } from "jsdom";
import { expect, test } from "vitest";
import { render, sanitize } from "./markdown.worker.mjs";
import { renderMarkdown, renderStored } from "./render";

test("Markdown becomes HTML, and links say where they came from", async () => {
  expect(await renderMarkdown("**a** [b](https://example.test)")).toBe(
    '<p><strong>a</strong> <a href="https://example.test" rel="nofollow noopener noreferrer ugc">b</a></p>\n',
  );
});

test.each([
  "<script>alert(1)</script>",
  "<img src=x onerror=alert(1)>",
  "[a](javascript:alert(1))",
  "[a](data:image/png;base64,AAAA)",
  "[a](//other.test)",
  "![a](https://other.test/pixel.gif)",
])("%s loads and runs nothing", async (source) => {
  expect(await renderMarkdown(source)).not.toMatch(/<script|<img|href="(javascript|data|\/\/)/);
});

const shown = async (source) => new JSDOM(await renderMarkdown(source)).window.document.body;

test.each([
  ["- [x] Sow\n- [ ] Weed", "li:has(:checked:disabled)", "Sow"],
  ["Bees dance.[^1]\n\n[^1]: Allegedly.", ".footnotes li", "Allegedly."],
  [
    "See www.example.com/a_b, then README.md",
    'a[href="http://www.example.com/a_b"]:only-of-type',
    "www.example.com/a_b",
  ],
  ["~~https://example.com~~", 's > a[href="https://example.com"]', "https://example.com"],
  ["https://example.com/a_b_c?d=1&e=2", 'a[href$="e=2"]', "https://example.com/a_b_c?d=1&e=2"],
  ["https://example.com/__init__.py", 'a[href="https://example.com/__init__.py"]', "__init__"],
  ["[Call](tel:+15550100)", 'a[href="tel:+15550100"]', "Call"],
  ["```js\nconst a = '<b>';\n```", "code.language-js .hljs-string", "'<b>'"],
  ["```nonsense\n<b>\n```", "code.language-nonsense", "<b>"],
  ["[![Sign](https://a.test/s.png)](https://a.test/shop)", 'a[href$="shop"]:only-of-type', "Sign"],
  ["![A *red* door](./door.jpg) and [the next](../next/)", "p:not(:has(*))", "A red door and the next"],
  ["这是**“重点”**内容", "strong", "“重点”"],
  ["- שלום", "ul[dir=auto]", "שלום"],
  ["|a|\n|-|\n|b|", ".table-scroll[tabindex] td", "b"],
  ["> [!WARNING]\n> <b>Hot</b>", "blockquote.callout", "Warning\n<b>Hot</b>"],
])("%j reads as on GitHub", async (source, selector, text) => {
  expect((await shown(source)).querySelector(selector)?.textContent).toContain(text);
});

test("each link within a text has its target, under an id that the page cannot have", async () => {
  const body = await shown(
    "# content\n## Größe & Co\n## content\n# note:1\n[a](#content) [b](#größe--co) [c](#content-1) x[^n] y[^n]\n\n[^n]: Note",
  );
  const ids = [...body.querySelectorAll("[id]")].map(({ id }) => id);
  const targets = [...body.querySelectorAll("a")].map((link) => decodeURIComponent(link.hash.slice(1)));
  expect([targets.length, new Set(ids).size]).toEqual([7, ids.length]);
  expect(ids).toEqual(expect.arrayContaining(targets));
  expect(ids.filter((id) => !id.startsWith("user-content-"))).toEqual([]);
});

test("a stored text opens though a link is now found in it", async () => {
  const body = `${">".repeat(19)} www.a.test`;
  await expect(renderMarkdown(body)).rejects.toThrow("at most 20 levels");
  expect(await renderStored({ id: "deep", version: 1, body })).toContain("<a ");
});

test("the sanitizer holds by itself, should the parser let HTML through", () => {
  expect(
    sanitize('<p onclick="x" style="x" id="x">a<script>x</script><svg></svg><img src="data:image/png,x"></p>'),
  ).toBe("<p>a<img></p>");
  expect(sanitize('<input type="password" name="x" class="fixed panel" tabindex="1">')).toBe(
    '<input type="checkbox" disabled="" aria-label="To do">',
  );
});

test.each([
  [`${">".repeat(5000)} deep`, "at most 20 levels"],
  [`[a]: /${"x".repeat(100_000)}\n\n${"[a] ".repeat(19_000)}`, "at most 1 MB"],
  ["*a* ".repeat(30_000), "at most 20,000"],
])("input past a limit is refused, naming it (%#)", async (source, message) => {
  await expect(renderMarkdown(source)).rejects.toThrow(message);
});

test("no Markdown renders to anything outside the allow-list", () => {
  const pieces = [
    "<script>",
    "<img src=x onerror=x>",
    "<svg>",
    "[a](",
    "![a](",
    ")",
    "javascript:",
    "java\tscript:",
    "data:image/png;",
    "&#106;",
    '"',
    " ",
    "\n",
    "```",
    "> ",
    "*",
    "<",
    ">",
    "https://a.test",
    "/\\a.test",
    "|a|\n|:-:|\n",
    "[a]: ",
    "[^1]",
    "\n[^1]: ",
    "- [x] ",
    "\n# ",
    "content",
    "\n```js",
    "\n```html\n",
    " fixed inset-0",
    "www.a.test",
    "tel:",
    "> [!NOTE]",
    "ש",
  ];
  const source = fc.array(fc.oneof({ weight: 5, arbitrary: fc.constantFrom(...pieces) }, fc.string()), {
    maxLength: 15,
  });
  const { body } = new JSDOM().window.document;
  const isSafe = fc.property(source, (parts) => {
    body.innerHTML = render({ source: parts.join(""), limits: { maxDepth: 100, maxElements: 1000 } }).html;
    for (const element of body.querySelectorAll("*")) {
      expect(element.localName).toMatch(
        /^(p|br|hr|h\d|strong|em|s|code|pre|blockquote|[uo]l|li|a|img|table|thead|tbody|t[rhd]|div|section|span|sup|input)$/,
      );
      expect(element.matches("a:not([href]), input:not([type=checkbox]:disabled)")).toBe(false);
      for (const { name, value } of element.attributes) {
        expect(`${name}=${value}`).toMatch(
          /^(href=(https?:\/\/|mailto:|tel:|#|\/(?![/\\]))|src=\/api\/files\/|id=user-content-|class=((hljs|language|footnote|task-list|table-scroll|callout)\S* ?)+$|(title|alt|start|align|rel|dir|tabindex|type|checked|disabled|aria-label)=)/i,
        );
      }
    }
  });
  fc.assert(isSafe, { seed: 20261221, numRuns: 1000 });
});
