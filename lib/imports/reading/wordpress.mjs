import { parseXml, XmlElement } from "@rgrove/parse-xml";
import { msg } from "../../i18n/marks.mjs";
import { Unreadable } from "./decode.mjs";
import { textOfHtml } from "./html.mjs";
import { NOTE } from "./notes.mjs";
import { hostOf } from "./paths.mjs";

export const WORDPRESS = /^\s*<[^]*xmlns:wp=["']https?:\/\/wordpress\.org\/export\//;

// WordPress's own bookkeeping. Any other type may be a theme's kind of post, and is somebody's writing.
const NOT_WRITING =
  /^(attachment|revision|nav_menu_item|custom_css|customize_changeset|oembed_cache|user_request|wp_.*|acf-.*)$/;

// The settings of plugins that keep a post for members, and the values with which they do not.
const GATE = /access|restrict|member|paywall|protect|private|subscri|^_?(rcp|mepr|pmpro)/i;
const OPEN = /^(|0|no|none|false|off|everybody|everyone|public|a:0:\{\})$/i;

/** Settings of WordPress itself, and of plugins that only describe a post or announce it. */
const BOOKKEEPING =
  /^_(edit_|wp_|thumbnail_id|yoast|aioseo|oembed|encloseme|pingme|publicize|wpas_|jetpack_(related|post_was|dont)|last_editor|rest_api)|^(footnotes|rank_math|enclosure|jabber_published|timeline_notification)/;

/** Puts in the text of each synced pattern. One inside another is left, and noted as dropped. @type {(html: string, patterns: Map<string, string>) => string} */
function withPatterns(html, patterns) {
  let room = 1_000_000;
  return html.replace(/<!-- wp:block \{"ref":(\d+)\} \/-->/g, (block, id) => {
    const pattern = patterns.get(id);
    return pattern !== undefined && (room -= pattern.length) > 0 ? pattern : block;
  });
}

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

/** @type {(parent: XmlElement | undefined, name: string) => string} */
const textIn = (parent, name) => within(parent, name)[0]?.text ?? "";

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
      msg("It is not XML that we can read. {detail}", {
        detail: /** @type {Error} */ (error).message.split("\n")[0]?.slice(0, 200),
      }),
    );
  }
}

/** @type {(text: string, notes: import("./notes.mjs").Notes) => Iterable<import("./fields.mjs").Entry>} */
export function* wordpressEntries(text, notes) {
  const channel = channelOf(text);
  const items = within(channel, "item");
  const addresses = [
    ...["link", "wp:base_site_url"].map((name) => textIn(channel, name)),
    ...items.map((item) => textIn(item, "wp:attachment_url")),
  ];
  const hosts = [...new Set(addresses.flatMap((address) => hostOf(address) ?? []))];
  // WordPress shows nothing of a pattern that is not published, or that has a password.
  const patterns = new Map(
    items
      .filter(
        (item) =>
          textIn(item, "wp:post_type") === "wp_block" &&
          textIn(item, "wp:status") === "publish" &&
          !textIn(item, "wp:post_password"),
      )
      .map((item) => [textIn(item, "wp:post_id"), textIn(item, "content:encoded")]),
  );

  for (const [index, item] of items.entries()) {
    /** @param {string} name */
    const field = (name) => textIn(item, name);
    const [title, type, status] = [textOfHtml(field("title")), field("wp:post_type") || "post", field("wp:status")];
    const meta = within(item, "wp:postmeta").map((pair) =>
      ["wp:meta_key", "wp:meta_value"].map((name) => textIn(pair, name)),
    );
    const html =
      withPatterns(field("content:encoded"), patterns) + footnotesOf(meta.find(([key]) => key === "footnotes")?.[1]);
    if (NOT_WRITING.test(type) || status === "auto-draft" || (!/^(post|page)$/.test(type) && !html.trim())) {
      notes.add(NOTE.records, type);
      continue;
    }
    if (type === "page") notes.add(NOTE.pages, `“${title}”`);
    within(item, "wp:comment").forEach(() => notes.add(NOTE.responses, `on “${title}”`));
    const isFeatured = meta.some(([key, value = ""]) => key === "_thumbnail_id" && !OPEN.test(value));
    if (isFeatured) notes.add(NOTE.featured, `“${title}”`);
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
      ...(field("category") && { "categories and tags": within(item, "category").map(({ text }) => text) }),
      ...(field("excerpt:encoded") && { excerpt: "yes" }),
      ...(field("dc:creator") && { author: "yes" }),
    };
    yield {
      where: msg("item {count}", { count: index + 1 }),
      from: "blog",
      cells: Object.entries(cells),
      others: meta.flatMap(([key = "", value = ""]) =>
        BOOKKEEPING.test(key) || OPEN.test(value) ? [] : [[key, value]],
      ),
      doubts: isFeatured ? [NOTE.featured] : [],
      hosts,
    };
  }
}
