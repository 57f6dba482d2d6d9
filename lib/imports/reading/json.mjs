// A list of posts in JSON, or an export from Ghost.
import { msg } from "../../i18n/marks.mjs";
import { isTooDeep, MAX_JSON_DEPTH } from "../../nesting.mjs";
import { Unreadable } from "./decode.mjs";
import { isRecord } from "./fields.mjs";
import { NOTE } from "./notes.mjs";

/** @typedef {import("./fields.mjs").Entry} Entry */
/** @typedef {import("./notes.mjs").Notes} Notes */

export const GHOST = /^\s*\{\s*"(db"\s*:\s*\[|meta"\s*:\s*\{[^}]*"exported_on")/;

/** @param {string} text */
function refuseIfTooDeep(text) {
  if (isTooDeep(text))
    throw new Unreadable(msg("Its JSON is nested more than {max} levels deep.", { max: MAX_JSON_DEPTH }));
}

/** The words of one of Ghost's editors' documents, for a post that was exported without its HTML. @param {unknown} stored */
function wordsOf(stored) {
  /** @type {(node: unknown) => string} */
  function words(node) {
    // Mobiledoc: a piece of text is [0, its formats, how many end, the text], and a paragraph [1, its tag, its pieces].
    if (Array.isArray(node) && node[0] === 0 && typeof node[3] === "string") return node[3];
    if (Array.isArray(node)) return node.map(words).join("") + (typeof node[1] === "string" ? "\n\n" : "");
    if (!isRecord(node)) return "";
    if (typeof node.text === "string") return node.text;
    const own = node.markdown ?? node.code ?? node.html;
    if (typeof own === "string") return `${own}\n\n`;
    return (
      words([node.root, node.children, node.sections, node.cards]) +
      (/^(paragraph|.*heading|.*quote|listitem)$/.test(`${node.type}`) ? "\n\n" : "")
    );
  }
  refuseIfTooDeep(`${stored}`);
  try {
    return words(JSON.parse(`${stored}`)).trim();
  } catch {
    return "";
  }
}

/** @type {(tables: Record<string, unknown>, notes: Notes) => Iterable<Entry>} */
function* ghostEntries(tables, notes) {
  /** @param {string} name */
  const rows = (name) => [tables[name]].flat().filter(isRecord);
  const isClosed = rows("settings").some(({ key, value }) => /^is_?private$/i.test(`${key}`) && `${value}` === "true");
  for (const { name } of rows("tags")) notes.add(NOTE.records, `the tag ${name}`);

  for (const [index, post] of rows("posts").entries()) {
    const { title, html, markdown, plaintext, lexical, mobiledoc, status, visibility, feature_image, custom_excerpt } =
      post;
    const text = markdown || (html ? "" : plaintext || wordsOf(lexical ?? mobiledoc));
    if (text && !markdown) notes.add(NOTE.plainText, `“${title}”`);
    if (post.type === "page" || post.page) notes.add(NOTE.pages, `“${title}”`);
    const cells = {
      title,
      ...(text ? { body: text } : { html }),
      status,
      visibility,
      private: isClosed || /"type":"paywall"|\["paywall"|"nonMember":false/.test(`${lexical ?? mobiledoc}`),
      date: post.published_at ?? post.created_at,
      updated_at: post.updated_at,
      ...(Boolean(feature_image) && { feature_image }),
      ...(Boolean(custom_excerpt) && { custom_excerpt }),
    };
    yield {
      where: msg("post {count}", { count: index + 1 }),
      from: "blog",
      cells: Object.entries(cells),
      others: Object.entries(post).filter(([name]) => name.startsWith("codeinjection")),
      doubts: text && !markdown ? [NOTE.plainText] : [],
      // An early export has its site's whole address, but does not say what that is.
      hosts: [],
    };
  }
}

/** @type {(text: string, notes?: Notes) => Iterable<Entry>} */
export function* jsonEntries(text, notes = new Set()) {
  let /** @type {unknown} */ data;
  refuseIfTooDeep(text);
  try {
    data = JSON.parse(text);
  } catch (error) {
    throw new Unreadable(
      msg("It is not valid JSON. {detail}", { detail: /** @type {Error} */ (error).message.slice(0, 200) }),
    );
  }
  const site = isRecord(data) && Array.isArray(data.db) ? data.db[0] : data;
  if (isRecord(site) && isRecord(site.data) && Array.isArray(site.data.posts))
    return yield* ghostEntries(site.data, notes);

  if (isRecord(data) && Array.isArray(data.entries) && data.metadata)
    throw new Unreadable(
      msg("It is an export from Day One, which is not supported. Export the journal as Markdown instead."),
    );

  const items = [isRecord(data) ? (data.posts ?? data.data ?? data) : data].flat();
  for (const [index, item] of items.entries()) {
    yield {
      where: msg("item {count}", { count: index + 1 }),
      cells: isRecord(item) ? Object.entries(item) : [],
      problem: isRecord(item) ? undefined : msg("It is not an object."),
    };
  }
}
