// A Markdown file's front matter and title, as Jekyll, Hugo, Astro, Obsidian and Notion write them.
import { parse as parseToml } from "smol-toml";
import { parse as parseYaml } from "yaml";
import { msg } from "../../i18n/marks.mjs";
import { readDate } from "./dates.mjs";
import { Unreadable } from "./decode.mjs";
import { fieldFor, isRecord } from "./fields.mjs";
import { isKnownStatus } from "./status.mjs";

/** @typedef {import("./fields.mjs").Entry} Entry */

export const MARKDOWN = /\.(md|markdown|mdx|mdown|mkd)$/i;

// Our own export lists each of a post's files there.
const FRONT_MATTER_MAX = 1_000_000;

// The failsafe schema keeps every value as text, so the title 1.10 does not become 1.1.
const yaml = (/** @type {string} */ text) => parseYaml(text, { schema: "failsafe", logLevel: "error" });

/** @type {[name: string, opening: RegExp, whole: RegExp, parse: (text: string) => unknown][]} */
const FRONT_MATTER = [
  ["YAML", /^\s*---[ \t]*\n/, /^\s*---[ \t]*\n((?:[^]*?\n)?)(?:---|\.\.\.)[ \t]*(?:\n\n?|$)/, yaml],
  ["TOML", /^\s*\+\+\+[ \t]*\n/, /^\s*\+\+\+[ \t]*\n((?:[^]*?\n)?)\+\+\+[ \t]*(?:\n\n?|$)/, parseToml],
  ["JSON", /^\s*\{\s*"/, /^\s*(\{.*\}|\{[^]*?\n\})[ \t]*(?:\n\n?|$)/, JSON.parse],
];

/** @param {string} text */
function split(text) {
  const [name, , whole, parse] = FRONT_MATTER.find(([, opening]) => opening.test(text)) ?? [];
  if (!whole || !parse) return { fields: {}, body: text };
  const front = whole.exec(text.slice(0, FRONT_MATTER_MAX));
  if (!front) throw new Unreadable(msg("Its {name} front matter is not closed.", { name }));
  let fields;
  try {
    fields = parse(front[1] ?? "") || {};
  } catch (error) {
    throw new Unreadable(
      msg("Its front matter is not valid {name}. {detail}", {
        name,
        detail: /** @type {Error} */ (error).message.split("\n")[0],
      }),
    );
  }
  if (!isRecord(fields)) throw new Unreadable(msg("Its front matter must be lines of `name: value`."));
  return { fields, body: text.slice(front[0].length) };
}

/** The title and the date that a path gives. An index takes its folder's. @param {string} path */
export function fromPath(path) {
  const [file = "", folder] = path
    .replace(/\.\w+$/, "")
    .split("/")
    .reverse();
  const name = /^_?index(\.[a-z]{2})?$/i.test(file) && folder ? folder : file;
  const [, date, rest] = /^(\d{4}-\d\d?-\d\d?)(?:[-_ ]+(.+))?$/.exec(name) ?? [];
  // Notion ends each name with the page's id.
  return { title: (rest ?? name).replace(/ [\da-f]{32}$/, ""), date };
}

/** Notion lists a page's properties under its heading. Those that we do not use stay in the text. @param {string} body */
function takeProperties(body) {
  const [block = ""] = /^(?:[^\n:]{1,60}: .+(?:\n|$))+(?=\n|$)/.exec(body) ?? [];
  /** @type {Entry["cells"]} */
  const cells = [];
  /** @type {Entry["cells"]} */
  const others = [];
  const kept = block.replace(/^(.+?): (.+)\n?/gm, (line, name, value) => {
    const field = fieldFor(name);
    if (!field) others.push([name, value]);
    if (!field || /^(title|body|html)$/.test(field)) return line;
    const isDate = !readDate(value, "dmy").problem || !readDate(value, "mdy").problem;
    if (isDate || !field.endsWith("_at")) cells.push([name, value]);
    return isDate || isKnownStatus(value) || /^(yes|no)$/i.test(value) ? "" : line;
  });
  return { cells, others, body: (kept + body.slice(block.length)).replace(/^\n+/, "") };
}

/** In Obsidian, a note's name is its title. @type {(text: string, path: string, isInVault?: boolean) => Entry} */
export function markdownEntry(text, path, isInVault = false) {
  const { fields, body } = split(text);
  const cells = Object.entries(fields).filter(([name]) => !/^(body|html)$/.test(fieldFor(name) ?? ""));
  // A front matter's `content` or `text` is a theme's setting, and is reported like any other.
  for (const [name, value] of Object.entries(fields))
    if (!cells.some(([own]) => own === name)) cells.push([`${name} (front matter)`, value]);
  const format = /\.html?$/i.test(path) ? "html" : "body";
  /** @type {Entry} */
  const entry = { where: "", from: "notes", ...fromPath(path), cells, findsByName: isInVault || body.includes("![[") };
  // Jekyll and Astro publish nothing whose name begins so.
  if (/(^|\/)(_drafts\/|_(?!index\b)[^/]*$)/.test(path)) cells.push(["draft", "true"]);

  const hasTitle = cells.some(([name, value]) => fieldFor(name) === "title" && value);
  const heading = !hasTitle && /^\s*# +(.+?)(?: +#+)? *(?:\n+|$)/.exec(body);
  if (!heading || (isInVault && heading[1] !== entry.title)) return { ...entry, cells: [...cells, [format, body]] };
  const rest = body.slice(heading[0].length);
  const page = cells.length ? { cells, others: [], body: rest } : takeProperties(rest);
  const title = heading[1]?.replace(/\[(.*?)\]\(.*?\)|\*\*|`/g, "$1");
  return { ...entry, title, hasHeading: true, others: page.others, cells: [...page.cells, [format, page.body]] };
}
