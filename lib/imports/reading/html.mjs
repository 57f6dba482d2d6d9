// Nothing here loads or runs anything: the HTML is only read into a tree.
import Turndown from "turndown";
import { isHidden, tellingComments, unknownIn } from "./hiding.mjs";
import { NOTE } from "./notes.mjs";
import { gapsAround } from "./spans.mjs";

const BLOCK = "p|div|h[1-6]|ul|ol|li|table|blockquote|figure|pre|section|article|hr";

/** Whether a table's cell holds HTML and not Markdown. @param {string} text */
export const looksLikeHtml = (text) =>
  !/^(```|#{1,6} )/m.test(text) &&
  new RegExp(
    `^\\s*<(!--|!doctype|html|body|img\\b|(${BLOCK})[\\s>])|</(${BLOCK}|a|strong|em|b|i|span)>|<br ?/?>`,
    "i",
  ).test(text.replace(/`[^`\n]*`/g, ""));

/** WordPress's old editor stores a blank line for a paragraph, and a newline for a break. @param {string} html */
const withBreaks = (html) =>
  /<p[\s>]/i.test(html) && /<!-- wp:|^\s*<(p|div|figure|h\d)[\s>][^]*>\s*$/i.test(html)
    ? html
    : html.replace(
        new RegExp(
          `(<(pre|script|style)\\b[^]*?</\\2>|\\s*</?(?:${BLOCK}|t[rdh]|thead|tbody|br)\\b[^>]*>\\s*|<[^>]*>)|(\\n\\s*\\n)|\\n`,
          "gi",
        ),
        (_all, kept, _name, blank) => kept ?? (blank ? "<p></p>" : "<br>"),
      );

/** @param {string | null | undefined} url */
const destination = (url) =>
  (url ?? "").trim().replace(/[\s()<>]/g, (mark) => `%${mark.charCodeAt(0).toString(16).padStart(2, "0")}`);

/** @param {(text: string, example: string) => void} note */
function converter(note) {
  const turndown = new Turndown({
    headingStyle: "atx",
    codeBlockStyle: "fenced",
    bulletListMarker: "-",
    emDelimiter: "*",
    hr: "---",
    br: "",
  });
  /** @type {(filter: Turndown.Filter, replacement: (content: string, node: HTMLElement) => string) => void} */
  const rule = (filter, replacement) => void turndown.addRule(`${filter}`, { filter, replacement });
  /** @param {string} names */
  const named = (names) => (/** @type {HTMLElement} */ node) => names.split(" ").includes(node.nodeName.toLowerCase());

  /** A mark between punctuation and a letter is only text, so that punctuation goes outside. @param {string} mark */
  const between = (mark) => (/** @type {string} */ content, /** @type {HTMLElement} */ node) => {
    const lead = /[\p{L}\d]$/u.test(node.previousSibling?.textContent ?? "") ? /^["'“‘(]*/.exec(content)?.[0] : "";
    const tail = /^[\p{L}\d]/u.test(node.nextSibling?.textContent ?? "") ? /["'”’).,:;!?]*$/.exec(content)?.[0] : "";
    const inner = content.slice(lead?.length, content.length - (tail?.length ?? 0));
    return inner.trim() ? lead + mark + inner + mark + tail : content;
  };
  rule(["em", "i"], between("*"));
  rule(["strong", "b"], between("**"));
  rule(
    (node) =>
      named("del s strike")(node) ||
      (node.nodeName === "SPAN" && /line-through/.test(node.getAttribute("style") ?? "")),
    between("~~"),
  );
  // Without these, ten to the sixth would read as 106.
  for (const [tag, digits, mark] of /** @type {const} */ ([
    ["sup", "⁰¹²³⁴⁵⁶⁷⁸⁹", "^"],
    ["sub", "₀₁₂₃₄₅₆₇₈₉", "\\_"],
  ]))
    rule(tag, (content, { textContent: text }) =>
      /^\d+$/.test(text)
        ? text.replace(/\d/g, (digit) => digits[Number(digit)] ?? "")
        : /^(st|nd|rd|th|\W+)$/.test(text)
          ? content
          : `${mark}(${content})`,
    );
  rule("input", (_content, node) =>
    node.getAttribute("type") !== "checkbox" ? "" : node.hasAttribute("checked") ? "[x] " : "[ ] ",
  );
  rule("pre", (_content, node) => {
    for (const line of Array.from(node.querySelectorAll("br"))) line.replaceWith("\n");
    const code = (node.textContent ?? "").replace(/\n$/, "");
    const language =
      /lang(?:uage)?-([\w+#-]+)/.exec(`${node.firstElementChild?.className} ${node.className}`)?.[1] ?? "";
    const fence = "`".repeat((code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), 3));
    return `\n\n${fence}${language}\n${code}\n${fence}\n\n`;
  });
  rule(named("figcaption summary dt dd"), (content) => `\n\n${content}\n\n`);
  // A link cannot span blocks, as the cards of Ghost's bookmarks do.
  rule(
    (node) => node.nodeName === "A" && Boolean(node.getAttribute("href")),
    (content, node) => `[${content.trim().replace(/\s*\n\s*/g, " ")}](${destination(node.getAttribute("href"))})`,
  );
  rule("img", (_content, node) => {
    const source = destination(node.getAttribute("data-src") ?? node.getAttribute("src"));
    return source && `![${turndown.escape(node.getAttribute("alt") ?? "").replace(/\s+/g, " ")}](${source})`;
  });

  /** Markdown has no merged cells, so the places that one covers are left empty. @type {(content: string, node: HTMLElement) => string} */
  function cell(content, node) {
    const { before, after } = gapsAround(node);
    return `${" |".repeat(before)} ${content.trim().replace(/\s+/g, " ").replaceAll("|", "\\|")} |${" |".repeat(after)}`.replace(
      "  |",
      " |",
    );
  }
  // A table's first row becomes its header, since Markdown has none without one.
  rule(["td", "th"], cell);
  rule("tr", (content) => `\n|${content}\n`);
  rule("table", (content) => {
    const lines = content.split("\n").filter((line) => line.trim());
    const [first, ...rest] = lines.filter((line) => line.startsWith("|"));
    /** @param {string} row */
    const width = (row) => row.split(/(?<!\\)\|/).length - 2;
    const most = rest.reduce((most, row) => Math.max(most, width(row)), width(first ?? ""));
    const rows = first ? [first + " |".repeat(most - width(first)), `|${" --- |".repeat(most)}`, ...rest] : [];
    return `\n\n${lines.filter((line) => !line.startsWith("|")).join("\n")}\n\n${rows.join("\n")}\n\n`;
  });
  // Turndown would skip an empty cell, and the rest of its row would move up.
  const { blankRule } = /** @type {{ blankRule: Turndown.Rule }} */ (/** @type {unknown} */ (turndown.rules));
  blankRule.replacement = (_content, node) => {
    // In Markdown, the opening tag of a wrapper is a block by itself, and so is blank.
    watch(node);
    if (named("td th")(node)) return cell("", node);
    if (isHidden(node)) note(NOTE.dropped, `<${node.nodeName.toLowerCase()}>`);
    return "isBlock" in node && node.isBlock ? "\n\n" : "";
  };

  rule(named("iframe video audio embed"), (_content, node) => {
    const source = destination(node.getAttribute("src") ?? node.querySelector("source")?.getAttribute("src"));
    note(source ? NOTE.embeds : NOTE.dropped, source || `<${node.nodeName.toLowerCase()}>`);
    return source && `\n\n[${turndown.escape(source)}](${source.replace(/^\/\//, "https://")})\n\n`;
  });
  // What the old page hid must not show here.
  rule(isHidden, (_content, node) => (note(NOTE.dropped, `<${node.nodeName.toLowerCase()}>`), ""));
  // The last rule is asked first, so this one sees every element. It converts none.
  function watch(/** @type {HTMLElement} */ node) {
    const unknown = !isHidden(node) && unknownIn(node);
    if (unknown) note(NOTE.styled, unknown);
    return false;
  }
  rule(watch, (content) => content);
  return turndown;
}

/** @type {(html: string, notes: import("./notes.mjs").Notes, keepsLines?: boolean) => string} */
export function htmlToMarkdown(html, notes, keepsLines = false) {
  const plain = html
    // WordPress stores the code in these shortcodes as it was typed, or escaped.
    .replace(
      /\[(code|sourcecode)\b([^\]]*)\]\n?([^]*?)\[\/\1\]/g,
      (_all, _name, given, code) =>
        `<pre class="language-${/lang\w*="([\w+#-]+)/.exec(given)?.[1] ?? ""}">${code.replaceAll("<", "&lt;")}</pre>`,
    )
    .replace(/\[caption\b[^\]]*\]((?:<a\b[^>]*>)?<img\b[^>]*>(?:<\/a>)?)?|\[\/caption\]/g, "<p></p>$1<p></p>")
    .replace(/\[\/?embed\]/g, "");
  for (const comment of tellingComments(plain)) notes.add(NOTE.dropped, `<!--${comment.slice(0, 40)}-->`);
  return converter((text, example) => notes.add(text, example))
    .turndown(keepsLines ? withBreaks(plain) : plain)
    .replace(/^ +$/gm, "");
}

const bare = Object.assign(new Turndown(), { escape: (/** @type {string} */ text) => text });

/** A title in which WordPress has left entities. @param {string} html */
export const textOfHtml = (html) => (html.includes("&") ? bare.turndown(html.replaceAll("<", "&lt;")) : html);
