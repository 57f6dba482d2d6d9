import { expect, test } from "vitest";
import { formatDay, plainExcerpt, relativeTime } from "./format";

test.each([
  ["# Title\n\n1. _One_\n   + **two** ~~three~~\n\n---\n> > `four`", "Title One two three four"],
  ["Title\n=====\n- [x] Sow\n- [ ] Weed", "Title Sow Weed"],
  [
    "```js\nconst a = 2 * 3;\n```\nsnake_case, 2 * 3, \\*stars\\* &amp; a[0]",
    "const a = 2 * 3; snake_case, 2 * 3, *stars* & a[0]",
  ],
  ["| a | b |\n|:--|--:|\n| c | d |", "a b c d"],
  ["| a | b |\n|:-", "a b"],
  ["![A *red* door](/x.png) <https://a.test> [b][c] dance.[^1]", "A red door https://a.test b dance."],
  ["> [!NOTE]\n> Cut **in the middle", "Cut in the middle"],
  ["Cut in [a link](https://exa", "Cut in a link"],
  ["Cut in ![a pic", "Cut in a pic"],
])("the excerpt of %j has no marks left", (markdown, words) => expect(plainExcerpt(markdown)).toBe(words));

test("a moment falls on the reader's day, and is labelled where their zone is unknown", () => {
  const at = "2020-03-25T23:30:00Z";
  expect([formatDay(at, "Pacific/Auckland"), formatDay(at, "America/Los_Angeles"), relativeTime(at)]).toEqual([
    "Mar 26, 2020",
    "Mar 25, 2020",
    "Mar 25, 2020 UTC",
  ]);
});
