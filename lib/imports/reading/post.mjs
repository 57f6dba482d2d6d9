// Judges one entry's values, and makes a post of them.
import { msg } from "../../i18n/marks.mjs";
import { readDate } from "./dates.mjs";
import { Unreadable } from "./decode.mjs";
import { fieldFor, isRecord } from "./fields.mjs";
import { htmlToMarkdown, looksLikeHtml } from "./html.mjs";
import { NOTE, notesAbout } from "./notes.mjs";
import { isOwnEntry } from "./own.mjs";
import { hasHiddenText, hasMarkup, isMostlyMarkdown, tidy, withoutHtml } from "./prose.mjs";
import { effectOf, PAYWALL, statusOf } from "./status.mjs";

/** @typedef {import("./fields.mjs").Entry} Entry */
/** @typedef {import("./fields.mjs").FieldName} FieldName */
/** @typedef {import("./notes.mjs").Notes} Notes */
/** @typedef {ReturnType<typeof rowOf>} Row */

const MAX_COLUMNS = 100;
const UNKNOWN_FIELD = msg("Has a field that we do not know, which may have hidden it or held part of it.");
export const DATES = /** @type {const} */ (["created_at", "published_at", "updated_at"]);

/** @param {Entry} entry @param {string} path @param {Notes} notes */
export function rowOf({ cells, where, problem, ...entry }, path, notes) {
  if (cells.length > MAX_COLUMNS && !entry.from)
    throw new Unreadable(msg("It has more than {max} columns.", { max: MAX_COLUMNS }));
  const [isOwn, others] = [isOwnEntry(cells), [...(entry.others ?? [])]];
  const problems = problem ? [problem] : [];
  /** @type {Partial<Record<FieldName, string[]>>} */
  const values = {};

  for (const [name, given] of cells) {
    const value = given instanceof Date ? given.toISOString() : (given ?? "");
    const text = (typeof value === "object" ? JSON.stringify(value) : `${value}`).replace(
      entry.from ? /^(null|~)$/ : /^(?!)/,
      "",
    );
    const named = fieldFor(name);
    const field = named === "is_published" && /\d{4}/.test(text) ? "published_at" : named;
    const isText = field === "title" || field === "body" || field === "html";
    if (!field && !isOwn) others.push([name, text]);
    if (!field) void (isOwn || notes.add(NOTE.fields, `"${name.trim().slice(0, 40)}"`));
    else if (isText && typeof value !== "string" && !entry.from)
      problems.push(msg("The {field} must be text.", { field }));
    // A time in UTC comes before the same in the old site's zone.
    else if (/gmt$/i.test(name)) values[field] = [text, ...(text.startsWith("0000") ? (values[field] ?? []) : [])];
    else
      (values[field] ??= []).push(isText && typeof value === "string" && (isOwn || field !== "title") ? value : text);
  }
  const attached = isOwn && cells.find(([name]) => name === "files")?.[1];
  where = [path.slice(-100), where].filter(Boolean).join(", ");
  const effects = others.map(([name, value]) => ({ name, effect: effectOf(name, `${value ?? ""}`) }));
  if (effects.some(({ effect }) => effect === "hides")) values.is_hidden = ["true"];
  const unknownField = effects.find(({ effect }) => effect === "unknown")?.name;
  return {
    ...entry,
    where,
    path,
    values,
    problems,
    isOwn,
    unknownField,
    attached: isRecord(attached) ? attached : undefined,
  };
}

/** @type {(row: Row, field: FieldName) => string[]} */
export const given = ({ values }, field) =>
  (values[field] ?? []).filter((value) => value.trim() && !(field.endsWith("_at") && value.startsWith("0000-00")));

/** @type {(row: Row, field: "title" | "body" | "html") => string} */
function textOf(row, field) {
  const [first = row.values[field]?.[0] ?? "", ...others] = new Set(given(row, field));
  if (others.length && !row.from)
    row.problems.push(msg("More than one column gives the {field}. Keep one.", { field }));
  return first;
}

/** @type {(row: Row, notes: Notes, post: string, order?: import("./dates.mjs").DateOrder) => (string | undefined)[]} */
function datesOf(row, notes, post, order) {
  const [created, published, updated] = DATES.map((field) => {
    const read = given(row, field).map((value) => readDate(value.trim(), order));
    for (const { problem, isUnclear } of read) {
      if (problem && row.from && !isUnclear) notes.add(NOTE.badDate, post);
      else if (problem) row.problems.push(problem);
    }
    const dates = read.flatMap(({ date }) => date ?? []);
    if (new Set(dates.map((date) => date.slice(0, 10))).size > 1) notes.add(NOTE.twoDates, post);
    return dates[0];
  });
  return [created ?? published ?? (row.date && readDate(row.date).date), created && published, updated];
}

/** @type {(row: Row, notes: Notes, post: string) => { body: string, wasHtml?: boolean }} */
function bodyOf(row, notes, post) {
  const [body, html] = [textOf(row, "body"), textOf(row, "html")];
  if (row.isOwn) return { body };
  if (body.trim() && row.from) return { body: tidy(body, notes, post, /\.mdx$/i.test(row.path)) };
  if (body.trim() ? !looksLikeHtml(body) : !html) return { body };
  if (isMostlyMarkdown(body)) return { body: withoutHtml(body, notes, post) };
  notes.add(NOTE.html, post);
  return { body: htmlToMarkdown(body.trim() || html, notes, true), wasHtml: true };
}

/** @type {(row: Row, body: string, maxLength: number, notes: Notes) => string} */
function titleOf(row, body, maxLength, notes) {
  const written = textOf(row, "title");
  if (!row.from || row.isOwn) return written;
  const line = (written.trim() || row.title || "").replace(/[\s\p{Cc}]+/gu, " ").trim();
  const title = [...(line || /[\p{L}\p{N}][^\n\t*[\]]{0,59}/u.exec(body)?.[0].trim() || "Untitled")]
    .slice(0, maxLength)
    .join("");
  if (title !== line) notes.add(NOTE.title, `“${title}”`);
  return title;
}

/** The checks of a text from another tool, whatever its format. True if part of it was hidden. @type {(row: Row, text: ReturnType<typeof bodyOf>, notes: Notes, post: string) => boolean} */
function inspect(row, { body, wasHtml }, notes, post) {
  if ([...given(row, "body"), ...given(row, "html")].some((raw) => PAYWALL.test(raw))) row.values.is_hidden = ["true"];
  if (hasMarkup(body)) notes.add(NOTE.markup, post);
  if (!body.trim()) notes.add(row.values.body || row.values.html ? NOTE.empty : NOTE.noBody, post);
  return !wasHtml && hasHiddenText(body);
}

/**
 * `status` is what the file says, unless something is known to hide the post. If it was published there, `shown_at` says
 * when, and `doubts` has each reason why it must not be published here before someone has read it.
 * @param {Row} row
 * @param {{ notes: Notes, files: ReturnType<typeof import("./attachments.mjs").attachments>, titleMaxLength: number, order?: import("./dates.mjs").DateOrder }} shared
 */
export function postOf(row, { files, titleMaxLength, order, ...shared }) {
  const post = `“${(given(row, "title")[0] ?? row.title ?? row.where).slice(0, 60)}”`;
  const notes = notesAbout(shared.notes, post);
  const text = bodyOf(row, notes, post);
  // A section's index, or a note that was never begun.
  const isNamed = (given(row, "title").length > 0 || row.hasHeading) && !/(^|\/)_index\./.test(row.path);
  if (row.from === "notes" && !text.body.trim() && !isNamed) return void notes.add(NOTE.blank, row.path);
  const hides = !row.isOwn && inspect(row, text, notes, post);

  const [created_at, published_at, updated_at] = datesOf(row, notes, post, order);
  if (!created_at && !updated_at) notes.add(NOTE.undated, post);

  const isSilent = !(row.values.status ?? row.values.is_published ?? row.values.is_draft);
  if (row.from === "notes" && isSilent) notes.add(NOTE.noStatus, post);
  const date = published_at ?? created_at;
  const { status, wasLive, isWithheld, unknown } = statusOf(
    (field) => given(row, field),
    date ?? given(row, "published_at")[0] ?? given(row, "created_at")[0],
  );
  if (isWithheld) notes.add(NOTE.hidden, post);
  if (unknown && row.from) notes.add(NOTE.status, `${post} (${unknown.slice(0, 40)})`);
  else if (unknown)
    row.problems.push(msg('The status must be draft or published, not "{status}".', { status: unknown.slice(0, 40) }));
  if (hides && status === "published") notes.add(NOTE.comments, post);

  const { body, files: held } = files.link(text.body, row, notes);
  const title = titleOf(row, body, titleMaxLength, notes);
  for (const kind of row.doubts ?? []) notes.doubt(kind);
  if (row.unknownField !== undefined) notes.doubt(UNKNOWN_FIELD, row.unknownField);

  // Jekyll, Hugo and Astro publish a post without saying so. It stays a draft here, but keeps its date for later.
  const isDated = isSilent && (given(row, "published_at").length > 0 || /(^|\/)(_posts|content)\//.test(row.path));
  const kept = row.isOwn ? published_at : isDated && Date.parse(date ?? "") < Date.now() ? date : undefined;
  const shown_at = wasLive ? (date ?? updated_at ?? new Date().toISOString()) : kept;
  const doubts = wasLive ? notes.doubts() : [];
  return {
    title,
    body,
    status: hides ? "draft" : status,
    created_at,
    updated_at,
    ...(published_at && { published_at }),
    ...(held.length > 0 && { files: held }),
    ...(shown_at && { shown_at }),
    ...(doubts.length > 0 && { doubts }),
  };
}
