// Runs in a worker thread, which Node loads without a compiler. Its types are checked all the same.
import createDOMPurify from "dompurify";
import { JSDOM } from "jsdom";
import MarkdownIt from "markdown-it";

/** @typedef {{ maxDepth: number, maxElements: number }} Limits */

const ALLOW_LIST = {
  ALLOWED_TAGS:
    "p br hr h1 h2 h3 h4 h5 h6 strong em s code pre blockquote ul ol li a img table thead tbody tr th td".split(" "),
  ALLOWED_ATTR: ["href", "title", "src", "alt", "start", "align"],
  ADD_URI_SAFE_ATTR: ["start", "align"],
  ALLOWED_URI_REGEXP: /^(?:https?:\/\/|mailto:|#|\/(?![/\\]))/i,
  ALLOW_DATA_ATTR: false,
  ALLOW_ARIA_ATTR: false,
};
const OWN_FILE = /^\/api\/files\/[\da-f-]{36}$/;

// HTML in the source stays text. DOMPurify is the second line, in case the parser ever lets some through.
const markdown = new MarkdownIt({ html: false, linkify: true, breaks: true });

// An image from elsewhere would tell its host who is reading, so it becomes a link.
const renderImage = markdown.renderer.rules.image;
/** @type {NonNullable<typeof renderImage>} */
const renderOwnImage = (tokens, index, ...rest) => {
  const source = String(tokens[index]?.attrGet("src") ?? "");
  if (renderImage && OWN_FILE.test(source)) return renderImage(tokens, index, ...rest);
  const { escapeHtml } = markdown.utils;
  return `<a href="${escapeHtml(source)}">${escapeHtml(tokens[index]?.content || source)}</a>`;
};
markdown.renderer.rules.image = renderOwnImage;

function createPurifier() {
  const purifier = createDOMPurify(new JSDOM("").window);
  purifier.addHook("afterSanitizeAttributes", (node) => {
    if (node.tagName === "A") node.setAttribute("rel", "nofollow noopener noreferrer ugc");
    // DOMPurify lets images keep data: URLs whatever the allow-list says.
    if (!OWN_FILE.test(node.getAttribute("src") ?? "")) node.removeAttribute("src");
  });
  return purifier;
}
const purifier = createPurifier();

/** @param {string} html */
export const sanitize = (html) => purifier.sanitize(html, ALLOW_LIST);

/**
 * Parsing is cheap and sanitizing is not, so the limits are checked in between.
 * @param {string} source
 * @param {Limits} limits
 */
function parse(source, { maxDepth, maxElements }) {
  const tokens = markdown.parse(source, {});
  let depth = 0;
  let elements = 0;
  let linkBytes = 0;
  for (const token of tokens.flatMap((block) => block.children ?? block)) {
    depth += token.nesting;
    if (token.nesting >= 0 && token.type !== "text") elements++;
    if (depth > maxDepth) return { problem: `Formatting can be nested at most ${maxDepth} levels deep.` };
    // A reference link repeats its address at each use, so a short text can expand without end.
    linkBytes += String(token.attrs ?? "").length;
    if (linkBytes > 1_000_000) return { problem: "A text's links can add up to at most 1 MB." };
    // The CSP forbids the style attribute that aligns a table's column.
    const align = /^text-align:(\w+)$/.exec(String(token.attrGet("style")))?.[1];
    if (align) token.attrs = [["align", align]];
  }
  if (elements <= maxElements) return { tokens };
  return { problem: `A text can have at most ${maxElements.toLocaleString("en")} lines and formatted parts.` };
}

/**
 * @param {{ source: string, limits: Limits }} input
 * @returns {{ html: string } | { problem: string }}
 */
export function render({ source, limits }) {
  const { tokens, problem } = parse(source, limits);
  return tokens ? { html: sanitize(markdown.renderer.render(tokens, markdown.options, {})) } : { problem };
}

/** @param {{ sources: string[], limits: Limits }} input */
export const problems = ({ sources, limits }) => sources.map((source) => parse(source, limits).problem);
