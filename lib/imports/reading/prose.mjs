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
const COMMENT = /<!--|%%|\{\/\*|\{%-? *comment|\{::comment/;
const MARKUP = /\{\{.*\}\}|\{%.*%\}|\{: ?[.#\w]|<\/[a-zA-Z][\w.-]*>|<[A-Z][\w.]*(\s[^<>]*)?\/>/;

/** `hasComments` says that it holds text which its old site hid. @type {(text: string, notes: Notes, post: string, isMdx: boolean) => { body: string, hasComments: boolean }} */
export function tidy(text, notes, post, isMdx) {
  if (!/[<{]|\[\[|%%|^import /m.test(text)) return { body: text, hasComments: false };
  const found = new Set();
  /** @type {Change} */
  const inspect = (part) => {
    if (COMMENT.test(part)) found.add(NOTE.comments);
    if (MARKUP.test(part)) found.add(NOTE.markup);
    return part;
  };
  /** @type {Change} */
  const convert = (html) => (found.add(NOTE.html), htmlToMarkdown(html, notes));
  /** @type {Change} */
  const withoutCode = (part) =>
    part.replace(
      /^(import (.* from )?["'{]|export (const|let|default|function|\{)).*(\n.+)*\n*/gm,
      () => (found.add(NOTE.code), ""),
    );

  const body = outsideCode(
    outsideCode(text, withoutTemplates),
    (part) =>
      inspect(
        withoutWikiLinks(isMdx ? withoutCode(part) : part, notes)
          .replace(INLINE_HTML, convert)
          .replace(/^.*<br ?\/?>.*\n?/gim, (line) => line.replace(/<br ?\/?>\n?/gi, line.includes("|") ? " " : "\n")),
      ),
    // Converting would lose a comment's text, or a component.
    (html) => inspect(/<!--|<\/?[A-Z][a-z]/.test(html) ? html : `${convert(html)}\n`),
  );
  const hasComments = found.delete(NOTE.comments);
  for (const note of found) notes.add(note, post);
  return { body, hasComments };
}
