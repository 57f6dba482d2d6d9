// All that an import drops, guesses or changes. Each kind is counted and said once, so none can crowd out another.

import { english } from "../../i18n/english.mjs";
import { msg, term } from "../../i18n/marks.mjs";

/** @typedef {{ add(text: string, example?: string): void }} Notes */

/** @type {Map<string, { noun: string, isSerious: boolean }>} */
const KINDS = new Map();

/** @type {(isSerious: boolean) => (noun: string, text: string) => string} */
const kind = (isSerious) => (noun, text) => (KINDS.set(text, { noun, isSerious }), text);
const [serious, minor] = [kind(true), kind(false)];

// What the notes count.
term([
  "file",
  "files",
  "post",
  "posts",
  "image",
  "images",
  "element",
  "elements",
  "comment",
  "comments",
  "link",
  "links",
  "embed",
  "embeds",
]);
term(["page", "pages", "note", "notes", "record", "records", "row", "rows", "field", "fields"]);

export const NOTE = {
  unreadable: serious("file", msg("Left out, because it cannot be read.")),
  documents: serious("file", msg("Left out, because this kind of document is not supported.")),
  noBody: serious("post", msg("No body column was found, so every post will be empty.")),
  empty: serious("post", msg("No text, so imported empty.")),
  codePage: serious("file", msg("Not Unicode, so read as Windows-1252. If letters look wrong, save it as UTF-8.")),
  hidden: serious("post", msg("Marked private, protected, pending or scheduled, so imported as a draft.")),
  comments: serious("post", msg("Has hidden comments or parts that would show here, so imported as a draft.")),
  badDate: serious("post", msg("A date that cannot be read is ignored.")),
  undated: serious("post", msg("Undated: with no date, a post gets today's.")),
  lostImages: serious("image", msg("Not in the upload, so only the description stays.")),
  frontMatter: serious("post", msg("Its front matter cannot be read, so it stays in the text of a draft.")),
  plainText: serious("post", msg("The export has no HTML for it, so it loses its formatting and images.")),
  dropped: serious("element", msg("Scripts, styles, forms, drawings and hidden parts are dropped from HTML.")),
  styled: serious(
    "element",
    msg("Has a class, a style or a tag that we do not know, so the old site may have hidden its text."),
  ),
  unseen: serious("file", msg("The text names it where no reader would see it, and publishing would make it public.")),
  featured: serious("post", msg("Its featured image is not imported.")),
  responses: serious("comment", msg("Readers' comments are not imported.")),
  resized: minor("image", msg("A smaller copy is not in the upload, so the original is used.")),
  lostLinks: minor("link", msg("Links to other pages of the old site or notebook will not work.")),
  outsideImages: minor("image", msg("Images on other sites are not fetched, and become links.")),
  embeds: minor("embed", msg("Videos and other embeds become links.")),
  storedFiles: minor(
    "link",
    msg("Links to files that are not in the upload work only in the workspace that has them."),
  ),
  markup: minor("post", msg("Has shortcodes, components or HTML that will show as plain text.")),
  code: minor("post", msg("The import and export lines of MDX are dropped.")),
  html: minor("post", msg("HTML is converted to Markdown.")),
  noStatus: minor(
    "post",
    msg("Does not say that it is published, so imported as a draft. The list can publish several at once."),
  ),
  tables: minor("file", msg("Left out: Notion's table of a database. A row that has no page of its own is lost.")),
  status: minor("post", msg("A status that we do not know is read as draft.")),
  twoDates: minor("post", msg("Two dates disagree, so the first is used.")),
  title: minor("post", msg("A title that is missing or too long is taken from the text, or cut.")),
  pages: minor("page", msg("Pages are imported as posts.")),
  blank: minor("file", msg("Left out, because it is empty.")),
  deleted: minor("file", msg("Left out, because it is in a hidden folder such as .trash.")),
  trashed: serious("note", msg("Left out, because it is in the trash of the app that it came from.")),
  machinery: minor("file", msg("Left out, because it is a template or part of the site itself.")),
  unlinked: minor("file", msg("Images and PDFs that no post links to are left out.")),
  others: minor("file", msg("Left out, because it is neither a post, an image nor a PDF.")),
  records: minor("record", msg("Left out, because it is not a post or a page.")),
  shortRows: minor("row", msg("Fewer cells than the header. The missing ones count as empty.")),
  fields: minor("field", msg("Not imported.")),
};

/** The kinds after which a post is still what its writer published. Any other, a new one included, is a doubt. */
const HARMLESS = new Set([NOTE.undated, NOTE.twoDates, NOTE.html, NOTE.embeds, NOTE.resized, NOTE.fields]);

/** Notes about one post. They are passed on, and each kind that is not harmless is also kept as a doubt. @param {Notes} notes @param {string} post */
export function notesAbout(notes, post) {
  /** @type {Map<string, string>} */
  const doubts = new Map();
  /** @type {Notes["add"]} */
  function doubt(text, example) {
    if (!doubts.has(text))
      doubts.set(
        text,
        example && example !== post
          ? msg("{reason} ({example})", { reason: text, example: example.slice(0, 80) })
          : text,
      );
  }
  return {
    doubt,
    doubts: () => [...doubts.values()],
    /** @type {Notes["add"]} */
    add(text, example) {
      notes.add(text, example);
      if (!HARMLESS.has(text)) doubt(text, example);
    },
  };
}

/** A kind of note, how often it applies, and to what. @type {(text: string, count: number, noun: string, examples: string[]) => string} */
export function sayNote(text, count, noun, examples) {
  const most = text === NOTE.fields ? 30 : 3;
  const listed = examples.slice(0, most).map((example) => example.slice(0, 160));
  const values = { count, things: count === 1 ? noun : `${noun}s`, names: listed.join(", ") };
  if (examples.length > most) return `${text} ${english("{count, number} {things}: {names}, and more.", values)}`;
  return `${text} ${english("{count, number} {things}: {names}.", { ...values, names: values.names.replace(/\.$/, "") })}`;
}

export function tally() {
  /** @type {Map<string, { count: number, examples: Set<string> }>} */
  const seen = new Map([...KINDS.keys()].map((text) => [text, { count: 0, examples: new Set() }]));
  return {
    /** @type {Notes["add"]} */
    add(text, example = "") {
      const note = seen.get(text) ?? { count: 0, examples: new Set() };
      seen.set(text, note);
      if (text !== NOTE.fields || !note.examples.has(example)) note.count++;
      if (note.examples.size < 1000) note.examples.add(example);
    },
    /** @param {boolean} areSerious */
    list: (areSerious) =>
      [...seen].flatMap(([text, { count, examples }]) => {
        const { noun, isSerious = false } = KINDS.get(text) ?? {};
        if (!count || isSerious !== areSerious) return [];
        return noun ? sayNote(text, count, noun, [...examples]) : text;
      }),
  };
}
