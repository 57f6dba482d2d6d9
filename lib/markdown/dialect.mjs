// Which Markdown this is: CommonMark with GitHub's extras, and a line break for each newline.
import { slug } from "github-slugger";
import highlighter from "highlight.js/lib/common";
import MarkdownIt from "markdown-it";
import anchors from "markdown-it-anchor";
import cjkFriendly from "markdown-it-cjk-friendly";
import footnotes from "markdown-it-footnote";
import { ADDRESS, ID_PREFIX, OWN_FILE } from "./allow-list.mjs";

/** @typedef {import("markdown-it").Token} Token */

// Each coloured word is an element to sanitize, so a text's code past this much stays plain.
const HIGHLIGHT_CHARACTERS = 20_000;
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
const TASK = /^\[([ xX])\] /;
const CALLOUT = /^\[!(note|tip|important|warning|caution)\](?=\s|$)/i;

// HTML in the source stays text. The allow-list is the second line, in case the parser ever lets some through.
const markdown = new MarkdownIt({ html: false, linkify: true, breaks: true });
/** Some of the plugins are typed for an earlier markdown-it. @type {(plugin: Function, options?: object) => void} */
const use = (plugin, options) => plugin(markdown, options);
use(cjkFriendly);
use(footnotes);
use(anchors, { slugify: (/** @type {string} */ text) => ID_PREFIX + slug(text), tabIndex: false });
markdown.disable("footnote_inline");

// Only with "www.": the library's own guess at bare names would link README.md.
markdown.linkify.add("www.", {
  validate: (/** @type {string} */ text, /** @type {number} */ at) =>
    /^[\p{L}\d-]+(\.[\p{L}\d-]+)+(:\d+)?([/?#]([^\s<]*[^\s<?!.,:*_~)\]'"])?)?/u.exec(text.slice(at, at + 2000))?.[0]
      .length ?? 0,
  normalize: (match) => void (match.url = `http://${match.url}`),
});
// The parser would take the ~~ or the _ that closes a format into the address. GitHub leaves those out.
const matchAtStart = markdown.linkify.matchAtStart.bind(markdown.linkify);
markdown.linkify.matchAtStart = (/** @type {string} */ text) => {
  const match = matchAtStart(text);
  return match && Object.assign(match, { url: match.url.replace(/[~_*]{1,6}$/, "") });
};

/** @param {Token} inline */
function mendLinks({ children }) {
  let /** @type {Token | undefined} */ link;
  for (const token of children ?? []) {
    if (token.type === "link_open") {
      const href = String((link = token).attrGet("href"));
      if (/^#./.test(href)) token.attrSet("href", `#${ID_PREFIX}${slugOf(href.slice(1))}`);
      // A relative address leads nowhere here, so its text stands alone.
      token.hidden = !ADDRESS.test(href);
    }
    if (token.type === "image") token.meta = { isInLink: link && !link.hidden };
    if (token.type === "link_close") [token.hidden, link] = [Boolean(link?.hidden), undefined];
  }
}

/** @param {string} fragment */
const slugOf = (fragment) => slug(markdown.normalizeLinkText(fragment).replace(ID_PREFIX, ""));

/** Draws the `[ ]` or `[x]` that starts a list item as a checkbox. @param {import("markdown-it").StateCore} state */
function markTasks({ tokens, Token }) {
  for (const [index, item] of tokens.entries()) {
    const inline = item.type === "list_item_open" && tokens[index + 1]?.type === "paragraph_open" && tokens[index + 2];
    const [mark, first] = inline ? [TASK.exec(inline.content)?.[1], inline.children?.[0]] : [];
    if (!inline || !mark || first?.type !== "text") continue;
    const box = new Token("task_box", "input", 0);
    if (mark !== " ") box.attrSet("checked", "");
    first.content = first.content.slice("[ ]".length);
    inline.children?.unshift(box);
    item.attrSet("class", "task-list-item");
  }
}
markdown.core.ruler.after("inline", "tasks", markTasks);

/** @param {Token[]} tokens */
function finish(tokens) {
  let /** @type {Token | undefined} */ outermost;
  for (const [index, token] of tokens.entries()) {
    if (token.level === 0 && token.nesting === 1) outermost = token;
    if (token.type === "inline") mendLinks(token);
    if (token.type === "inline" && RIGHT_TO_LEFT.test(token.content)) outermost?.attrSet("dir", "auto");
    // The CSP forbids the style attribute that aligns a table's column.
    const align = /^text-align:(\w+)$/.exec(String(token.attrGet("style")))?.[1];
    if (align) token.attrs = [["align", align]];

    const first = token.type === "blockquote_open" && tokens[index + 2]?.children?.[0];
    if (!first || first.type !== "text" || !CALLOUT.test(first.content)) continue;
    token.attrSet("class", "callout");
    first.content = first.content.replace(CALLOUT, (_all, kind) => kind[0].toUpperCase() + kind.slice(1).toLowerCase());
  }
}

/** @type {Record<string, import("markdown-it").RendererRule>} */
const rules = markdown.renderer.rules;
const { escapeHtml } = markdown.utils;

rules.image = (tokens, index, options, env, renderer) => {
  const image = /** @type {Token} */ (tokens[index]);
  const [source, alt] = [String(image.attrGet("src")), renderer.renderInlineAsText(image.children ?? [], options, env)];
  image.attrSet("alt", alt);
  if (OWN_FILE.test(source)) return renderer.renderToken(tokens, index, options);
  // An image from elsewhere would tell its host who is reading, so it becomes a link.
  const text = escapeHtml(alt || markdown.normalizeLinkText(source).slice(0, 200));
  return image.meta?.isInLink || !/^https?:\/\//i.test(source) ? text : `<a href="${escapeHtml(source)}">${text}</a>`;
};

// A wide table scrolls, by keyboard too.
rules.table_open = (tokens, index, options, _env, renderer) =>
  `<div class="table-scroll" tabindex="0">${renderer.renderToken(tokens, index, options)}`;
rules.table_close = () => "</table></div>\n";

// No slug has a colon, so no heading can take a footnote's id.
/** @param {Token | undefined} token */
const numberOf = (token) => Number(token?.meta?.id) + 1;
/** @param {Token | undefined} token */
const mentionOf = (token) => `${ID_PREFIX}mention:${numberOf(token)}:${token?.meta?.subId}`;
rules.footnote_ref = (tokens, index) =>
  `<sup class="footnote-ref"><a href="#${ID_PREFIX}note:${numberOf(tokens[index])}" id="${mentionOf(tokens[index])}">${numberOf(tokens[index])}</a></sup>`;
rules.footnote_open = (tokens, index) => `<li id="${ID_PREFIX}note:${numberOf(tokens[index])}" dir="auto">`;
rules.footnote_anchor = (tokens, index) =>
  ` <a href="#${mentionOf(tokens[index])}" class="footnote-back" title="Back to the text">\u21a9\ufe0e</a>`;

/** @param {string} source */
export function parse(source) {
  const tokens = markdown.parse(source, {});
  finish(tokens);
  return tokens;
}

/** HTML that has yet to pass the allow-list. @param {Token[]} tokens */
export function toHtml(tokens) {
  let room = HIGHLIGHT_CHARACTERS;
  /** @type {(code: string, language: string) => string} */
  const highlight = (code, language) =>
    highlighter.getLanguage(language) && (room -= code.length) >= 0
      ? highlighter.highlight(code, { language }).value
      : "";
  return markdown.renderer.render(tokens, { ...markdown.options, highlight }, {});
}
