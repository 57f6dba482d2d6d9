// Turns what other tools add to Markdown into ours. Code is left as it is.
import MarkdownIt from "markdown-it";
import { htmlToMarkdown } from "./html.mjs";
import { NOTE } from "./notes.mjs";

/** @typedef {import("./notes.mjs").Notes} Notes */
/** @typedef {(text: string) => string} Change */

const blocks = new MarkdownIt({ html: true }).disable("inline");

/** Changes all but the code of a text, and its blocks of HTML in another way. @type {(text: string, change: Change, changeHtml?: Change) => string} */
export function outsideCode(text, change, changeHtml = change) {
  const lines = text.split(/(?<=\n)/);
  /** @type {Change} */
  const prose = (part) =>
    part
      .split(/(``[^\n]{1,2000}?``|`[^`\n]{1,2000}`)/)
      .map((piece, index) => (index % 2 ? piece : change(piece)))
      .join("");
  let [done, at] = ["", 0];
  for (const { type, map, level } of blocks.parse(text, {})) {
    const isHtml = type === "html_block" && !level;
    if (!map || !(isHtml || type === "fence" || type === "code_block")) continue;
    const block = lines.slice(...map).join("");
    done += prose(lines.slice(at, map[0]).join("")) + (isHtml ? changeHtml(block) : block);
    at = map[1];
  }
  return done + prose(lines.slice(at).join(""));
}

/** @type {(attributes: string, name: string) => string} */
const attribute = (attributes, name) => new RegExp(`\\b${name}="([^"]*)"`).exec(attributes)?.[1] ?? "";

/** Jekyll's and Hugo's tags that Markdown has its own way to say. @type {Change} */
const withoutTemplates = (text) =>
  text
    .replace(/^[ \t]*\{(?:%-?|\{[<%]) *(?:highlight +"?([\w+#-]+).*|(?:end|\/ ?)highlight.*)[%}]\}[ \t]*$/gm, "```$1")
    .replace(
      /\{%-? *(end)?raw *-?%\}\n?|\{\{ *site\.(base)?url *\}\}|<!-- ?(more|truncate|(markdownlint|prettier)-[^>]*?) ?-->/g,
      "",
    )
    .replace(
      /\{\{ *["']([^"']+)["'] *\| *(?:relative|absolute)_url *\}\}|\{\{[<%] *(?:rel)?ref "([^"]+)" *[%>]\}\}|\{% *(?:post_url|link) (\S+) *%\}/g,
      "$1$2$3",
    )
    .replace(/\{\{[<%] *figure ([^\n]*?)\/?[%>]\}\}/g, (_all, given) =>
      `![${attribute(given, "alt")}](<${attribute(given, "src")}>)\n${["title", "caption", "attr"]
        .map((name) => attribute(given, name))
        .filter(Boolean)
        .join("\n")}`.trim(),
    );

/** Obsidian's [[links]] and ![[embeds]]. @type {(text: string, notes: Notes) => string} */
const withoutWikiLinks = (text, notes) =>
  text.replace(/(!?)\[\[([^[\]|\n]+?)\\?(?:\|([^[\]\n]*))?\]\](?!\()/g, (_all, bang, target, alias = "") => {
    const [name = ""] = target.split("#");
    const label = /^\d*(x\d+)?$/.test(alias) ? "" : alias;
    if (/\.(png|jpe?g|gif|webp|svg|avif|bmp)$/i.test(name)) return `${bang}[${label || (bang ? "" : name)}](<${name}>)`;
    if (/\.pdf$/i.test(name)) return `[${label || name}](<${name}>)`;
    notes.add(NOTE.lostLinks, target);
    return alias || target;
  });

const INLINE_HTML =
  /<(a|b|strong|i|em|code|del|s|kbd|mark|span|u|small|abbr|sup|sub)(\s[^<>]*)?>[^\n]*?<\/\1>|<img\s[^<>]*>/g;
const COMMENT =
  /<!--|%%|\{\/\*|\{%-? *comment|\{::comment|\[(\/\/|comment)\]: |<\w[^<>]{0,500}(\shidden[\s=>]|display\s*:\s*none|visibility\s*:\s*hidden)/i;
/** Templates, attributes, tags, directives and WordPress's shortcodes. */
const MARKUP =
  /\{\{.*\}\}|\{%.*%\}|\{: ?[.#\w]|\{\.\w|^:::|<\/[a-zA-Z][\w.-]*>|(?<!\()<[a-zA-Z][\w.-]*(\s[^<>]*|\/)>|\[(\/[a-z][\w\\-]*\]|[a-z][\w\\-]+ [\w\\-]+=|([a-z]+\\?_[\w\\]+|gallery)\\\])/m;
const MARKDOWN_SIGNS = /[*`|]|\b_\S|\]\(|^\s*([-+>]|\d+[.)]) /m;

/** Whether what is not code in a text has a match. @type {(text: string, pattern: RegExp, skipsHtml?: boolean) => boolean} */
function has(text, pattern, skipsHtml = false) {
  let isFound = false;
  /** @type {Change} */
  const look = (part) => ((isFound ||= pattern.test(part)), part);
  if (pattern.test(text)) outsideCode(text, look, skipsHtml ? (html) => html : look);
  return isFound;
}

/** Whether Markdown still holds text that its old site hid, and that would show here. @param {string} text */
export const hasHiddenText = (text) => has(text, COMMENT);

/** Whether it still holds markup that we do not understand. @param {string} text */
export const hasMarkup = (text) => has(text, MARKUP);

const reader = new MarkdownIt();

/** The addresses of the links and images that a reader gets. A definition that nothing uses gives none. @param {string} text */
export const shownAddresses = (text) =>
  reader
    .parse(text, {})
    .flatMap(({ children }) =>
      (children ?? []).flatMap((token) => token.attrGet("src") ?? token.attrGet("href") ?? []),
    );

/** Whether a text with some HTML in it is Markdown all the same. @param {string} text */
export const isMostlyMarkdown = (text) => has(text, MARKDOWN_SIGNS, true);

/** Whether a block of HTML leaves open an element that hides what follows. @param {string} html */
const opensHiding = (html) => !htmlToMarkdown(`${html}\uE000`, { add() {} }).includes("\uE000");

/** Converts the HTML in Markdown. @type {(text: string, notes: Notes, post: string, change?: Change) => string} */
export function withoutHtml(text, notes, post, change = String) {
  let [isConverted, isInsideHidden] = [false, false];
  /** @type {Change} */
  const convert = (html) => ((isConverted = true), htmlToMarkdown(html, notes));
  const body = outsideCode(
    text,
    (part) =>
      change(part)
        .replace(INLINE_HTML, convert)
        .replace(/^.*<br ?\/?>.*\n?/gim, (line) => line.replace(/<br ?\/?>\n?/gi, line.includes("|") ? " " : "\n")),
    (html) => {
      // Converting would lose a comment's text, or a component, or the tags that show its writer which paragraphs were hidden.
      if (/<!--|<\/?[A-Z][a-z]/.test(html) || (isInsideHidden && /^\s*<\//.test(html))) return html;
      if (!opensHiding(html)) return `${convert(html)}\n`;
      isInsideHidden = true;
      notes.add(NOTE.styled, html.trim().slice(0, 40));
      return html;
    },
  );
  if (isConverted) notes.add(NOTE.html, post);
  return body;
}

/** A note's Markdown, in our dialect. @type {(text: string, notes: Notes, post: string, isMdx: boolean) => string} */
export function tidy(text, notes, post, isMdx) {
  if (!/[<{]|\[\[|^import /m.test(text)) return text;
  let hasCode = false;
  /** @type {Change} */
  const withoutCode = (part) =>
    part.replace(
      /^(import (.* from )?["'{]|export (const|let|default|function|\{)).*(\n.+)*\n*/gm,
      () => ((hasCode = true), ""),
    );
  const body = withoutHtml(outsideCode(text, withoutTemplates), notes, post, (part) =>
    withoutWikiLinks(isMdx ? withoutCode(part) : part, notes),
  );
  if (hasCode) notes.add(NOTE.code, post);
  return body;
}
