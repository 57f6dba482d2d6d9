// So that a browser component which imports something else from lib/format does not ship the parser.
"use turbopack: no side effects";

import MarkdownIt, { type Token } from "markdown-it";

let parser: InstanceType<typeof MarkdownIt> | undefined;

/** What is left of a link, a format, a footnote or a table when a text is cut short, and the marks of GitHub's extras. */
const LEFTOVERS =
  /\]\([^)]*$|\]\[[^\]]*\]?|\[\^[^\]\s]*(\]:?|$)|^\[([ x]|!\w+)\](\s|$)|!?\[(?=[^\]]*($|\][([]))|(?<![\p{L}\d])(\*+|_+|`+|~~)(?=\S|$)|\*\*+|^\|[-:| ]+$|^\||\|(?=\s|$)/gimu;

/** One line that starts with a letter and has none of Markdown's marks. */
const PLAIN = /^\p{L}[\p{L}\p{M}\d ,.;:?'"’-]*$/u;

// An escaped mark is a token of its own, and stays.
const ESCAPED = "text_special";

function wordsOf({ type, content, children }: Token): string {
  if (!children) return /^(fence|code_block)$/.test(type) ? content : "";
  let [done, open] = ["", ""];
  for (const child of children) {
    if (child.type === "text") open += child.content;
    else if (child.type.endsWith("break")) open += "\n";
    else if (child.type === "image") open += wordsOf(child);
    else if (child.type === ESCAPED || child.type === "code_inline")
      [done, open] = [done + open.replace(LEFTOVERS, "") + child.content, ""];
  }
  return done + open.replace(LEFTOVERS, "");
}

/** A piece of Markdown as one line of plain words. The result is only ever shown as text. */
export function plainExcerpt(markdown: string) {
  if (PLAIN.test(markdown)) return markdown.replace(/ +/g, " ").trim();
  parser ??= new MarkdownIt().disable("text_join");
  return parser.parse(markdown, {}).map(wordsOf).join(" ").replace(/\s+/g, " ").trim();
}
