import { parseXml, XmlElement } from "@rgrove/parse-xml";
import { Unreadable } from "./decode.mjs";
import { textOfHtml } from "./html.mjs";
import { NOTE } from "./notes.mjs";

export const WORDPRESS = /xmlns:wp=["']https?:\/\/wordpress\.org\/export\//;

// WordPress's own bookkeeping. Any other type may be a theme's kind of post, and is somebody's writing.
const NOT_WRITING =
  /^(attachment|revision|nav_menu_item|custom_css|customize_changeset|oembed_cache|user_request|wp_.*|acf-.*)$/;

// The settings of plugins that keep a post for members, and the values with which they do not.
const GATE = /access|restrict|member|paywall|protect|private|subscri|^_?(rcp|mepr|pmpro)/i;
const OPEN = /^(|0|no|none|false|off|everybody|everyone|public|a:0:\{\})$/i;

/** The block editor keeps footnotes beside a post, as JSON. @param {string | undefined} stored */
function footnotesOf(stored) {
  try {
    const items = JSON.parse(stored || "[]").map(
      (/** @type {{ content: string }} */ { content }) => `<li>${content}</li>`,
    );
    return items.length ? `<hr><ol>${items.join("")}</ol>` : "";
  } catch {
    return "";
  }
}

/** @type {(parent: XmlElement | null | undefined, name: string) => XmlElement[]} */
const within = (parent, name) =>
  (parent?.children ?? []).filter((node) => node instanceof XmlElement).filter((element) => element.name === name);

/** @param {string} text */
function channelOf(text) {
  try {
    // WordPress copies control characters into its export, though XML forbids them.
    const xml = text.trimStart().replace(/(?![\t\n])\p{Cc}/gu, "");
    // The parser knows XML's five entities and no others. It reads no DTD, so it fetches and expands nothing.
    const { root, children } = parseXml(xml, { ignoreUndefinedEntities: true, preserveDocumentType: true });
    if (children.some(({ type }) => type === "doctype")) throw new Error("It has a DOCTYPE, which no export has.");
    return within(root, "channel")[0];
  } catch (error) {
    throw new Unreadable(
      `It is not XML that we can read. ${/** @type {Error} */ (error).message.split("\n")[0]?.slice(0, 200)}`,
    );
  }
}

/** @type {(text: string, notes: import("./notes.mjs").Notes) => Iterable<import("./fields.mjs").Entry>} */
export function* wordpressEntries(text, notes) {
  for (const [index, item] of within(channelOf(text), "item").entries()) {
    /** @param {string} name */
    const field = (name) => within(item, name)[0]?.text ?? "";
    const [title, type, status] = [textOfHtml(field("title")), field("wp:post_type") || "post", field("wp:status")];
    const meta = within(item, "wp:postmeta").map((pair) =>
      ["wp:meta_key", "wp:meta_value"].map((name) => within(pair, name)[0]?.text ?? ""),
    );
    const html = field("content:encoded") + footnotesOf(meta.find(([key]) => key === "footnotes")?.[1]);
    if (NOT_WRITING.test(type) || status === "auto-draft" || (!/^(post|page)$/.test(type) && !html.trim())) {
      notes.add(NOTE.records, type);
      continue;
    }
    if (type === "page") notes.add(NOTE.pages, `“${title}”`);
    within(item, "wp:comment").forEach(() => notes.add(NOTE.responses, `on “${title}”`));
    /** A draft's time in UTC is all zeros. @param {string[]} names */
    const date = (...names) => names.map(field).find((value) => value && !value.startsWith("0000"));
    const cells = {
      title,
      html,
      status,
      password: field("wp:post_password"),
      // A plugin's own type, such as a form's message, has this status without being on show.
      private:
        !/^(post|page)$/.test(type) || meta.some(([key = "", value = ""]) => GATE.test(key) && !OPEN.test(value)),
      date: date("wp:post_date_gmt", "wp:post_date", "pubDate"),
      modified: date("wp:post_modified_gmt", "wp:post_modified"),
      ...(field("category") && { "categories and tags": "yes" }),
      ...(field("excerpt:encoded") && { excerpt: "yes" }),
      ...(field("dc:creator") && { author: "yes" }),
    };
    yield { where: `item ${index + 1}`, from: "blog", cells: Object.entries(cells) };
  }
}
