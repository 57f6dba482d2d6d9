// HTML inside an export, as it becomes Markdown.
import { expect, test } from "vitest";
import { item, wxr } from "@/tests/support/post-imports";
import { renderMarkdown } from "../markdown/render";
import { readImport } from "./read";

const read = (content, name = "export.zip") => readImport([{ name, bytes: Buffer.from(content) }]);
const said = ({ notes }) => notes.join("\n");

test("HTML keeps its structure and its words, and what it hid stays out", async () => {
  const html = `<h2>Head</h2><p>1 &lt; 2 *star* <del>old</del></p><pre class="language-js">a<br>  b</pre>
    <table><caption>Cap</caption><tr><td></td><td>a|b</td></tr><tr><td>c</td><td>d</td></tr></table>
    <iframe src="https://video.test/1"></iframe><script>alert(1)</script><p hidden>Secret</p><img src="https://a.test/a b.png">`;
  const result = await read(JSON.stringify([{ title: "T", content: html }]), "posts.json");
  const shown = await renderMarkdown(result.posts[0].body);
  for (const part of [
    ">Head</h2>",
    "1 &lt; 2 *star* <s>old</s>",
    "a\n  b",
    "<p>Cap</p>",
    "<th></th>\n<th>a|b</th>",
    'href="https://video.test/1"',
    "a%20b.png",
  ])
    expect(shown).toContain(part);
  expect(shown).not.toMatch(/Secret|alert|<img/);
  expect(said(result)).toMatch(/dropped from HTML. 2 elements[^]*not fetched/);
});

test.each([
  ["10<sup>6</sup> H<sub>2</sub>O e<sup>x</sup> 1<sup>st</sup>", "10⁶ H₂O e^(x) 1st"],
  ['<span style="text-decoration: line-through;">$50</span> $30', "~~$50~~ $30"],
  [
    '<table><tr><td rowspan="2">A</td><td colspan="2">B</td></tr><tr><td>C</td><td>D</td></tr></table>',
    "| A | B | |\n| --- | --- | --- |\n| | C | D |",
  ],
  ['<em>"q"</em>s', '*"q*"s'],
  [
    '[code language="php"]<?php if ($a<$b) echo "<b>x</b>"; ?>[/code]',
    '```php\n<?php if ($a<$b) echo "<b>x</b>"; ?>\n```',
  ],
])("%s keeps its meaning", async (html, markdown) => {
  expect((await read(wxr(item("T", html)), "site.xml")).posts[0].body).toBe(markdown);
});

test.each([
  ["**Bold**<br>next\n\n- [a](https://a.test)", "**Bold**\nnext\n\n- [a](https://a.test)"],
  ["One <b>two</b><p>three</p>", "One **two**\n\nthree"],
])("a cell with some HTML keeps its Markdown (%#)", async (cell, body) => {
  expect((await read(`title,body\nT,"${cell}"`, "a.csv")).posts[0].body).toBe(body);
});
