// Reads an upload into posts, in a worker thread. It touches no database, no disk and no network.
import { msg } from "../i18n/marks.mjs";
import { attachments } from "./reading/attachments.mjs";
import { choose, withoutTrashed } from "./reading/choose.mjs";
import { csvEntries } from "./reading/csv.mjs";
import { provenOrder } from "./reading/dates.mjs";
import { decode, TooMuch, Unreadable } from "./reading/decode.mjs";
import { GHOST, jsonEntries } from "./reading/json.mjs";
import { whatBinary, whatText, whatZip } from "./reading/kinds.mjs";
import { fromPath, MARKDOWN, markdownEntry } from "./reading/markdown.mjs";
import { NOTE, notesAbout, tally } from "./reading/notes.mjs";
import { readManifest } from "./reading/own.mjs";
import { DATES, given, postOf, rowOf } from "./reading/post.mjs";
import { keepsBack } from "./reading/status.mjs";
import { WORDPRESS, wordpressEntries } from "./reading/wordpress.mjs";
import { filesInZip, isZip } from "./reading/zip.mjs";

/** @typedef {import("./reading/zip.mjs").Source} Source */
/** @typedef {import("./reading/notes.mjs").Notes} Notes */
/** @typedef {import("./reading/fields.mjs").Entry} Entry */
/** @typedef {{ maxBytes: number, maxZipBytes: number, maxPosts: number, maxFiles: number, titleMaxLength: number }} Limits */

// Folders, and what a Mac adds to each, count too.
const ENTRIES_A_POST = 20;

/** Counts bytes against a limit. @param {number} most */
function allowance(most) {
  let left = most;
  return (/** @type {number} */ bytes, isPacked = true) => {
    if ((left -= bytes) < 0)
      throw new TooMuch(
        msg(isPacked ? "It unpacks to more than {max} MB." : "It is larger than {max} MB.", { max: most / 1024 ** 2 }),
      );
  };
}

/** @type {(text: string, file: Source, notes: Notes) => Iterable<Entry> | AsyncIterable<Entry>} */
function entriesOf(text, { name, isPacked, isInVault }, notes) {
  if (MARKDOWN.test(name) || /^(---|\+\+\+)\n/.test(text)) {
    try {
      return [markdownEntry(text, name, isInVault)];
    } catch (error) {
      if (!isPacked) throw error;
      notes.add(NOTE.frontMatter, name);
      return [{ where: "", from: "notes", ...fromPath(name), cells: [["body", text]] }];
    }
  }
  if (WORDPRESS.test(text.slice(0, 10_000))) return wordpressEntries(text, notes);
  const kind = whatText(text, name);
  if (kind) throw new Unreadable(kind);
  // Data copied from a chat or a web page may still have its code fence.
  const data = /^```\w*\n/.test(text)
    ? text
        .slice(text.indexOf("\n") + 1)
        .trimEnd()
        .replace(/\n```$/, "")
    : text;
  return /\.json$/i.test(name) || /^\s*[[{]\s*[{"\]]/.test(data) ? jsonEntries(data, notes) : csvEntries(data, notes);
}

/** @param {{ uploads: { name: string, bytes: Uint8Array }[], order?: import("./reading/dates.mjs").DateOrder, limits: Limits, sentAhead?: Record<string, string> }} input */
export async function read({ uploads, order, limits, sentAhead = {} }) {
  const [notes, takeText, takeOther] = [tally(), allowance(limits.maxBytes), allowance(limits.maxZipBytes)];
  const /** @type {{ where: string, message: string }[]} */ problems = [];
  const /** @type {import("./reading/post.mjs").Row[]} */ rows = [];
  const whole = uploads[0]?.name.slice(-100) ?? "";
  let isOver = false;
  /** @type {string | undefined} */
  let firstUnreadable;

  /** One file of many in a zip is left out with a note. Any other failure stops the import. @type {(file: Pick<Source, "name" | "isPacked">, work: () => Promise<unknown>) => Promise<unknown>} */
  const attempt = async ({ name, isPacked }, work) =>
    isOver ||
    work().catch((error) => {
      if (!(error instanceof Unreadable || error instanceof RangeError)) throw error;
      const message = error instanceof RangeError ? msg("It is nested too deeply.") : error.message;
      isOver = error instanceof TooMuch;
      firstUnreadable ??= `${name}: ${message}`;
      if (isPacked && !isOver) notes.add(NOTE.unreadable, `${name} (${message})`);
      else problems.push({ where: isPacked ? whole : name.slice(-100), message });
    });

  let /** @type {Source[]} */ sources = [];
  const room = { entries: limits.maxPosts * ENTRIES_A_POST, take: takeOther };
  for (const upload of uploads) {
    const bytes = Buffer.from(upload.bytes.buffer, upload.bytes.byteOffset, upload.bytes.length);
    await attempt(upload, async () => {
      if (!isZip(bytes) || (await whatBinary(bytes, upload.name)))
        return sources.push({ name: upload.name.normalize(), size: bytes.length, read: async () => bytes });
      for (const file of await filesInZip(bytes, room)) sources.push(file);
    });
  }
  await attempt({ name: whole }, async () => (sources = await withoutTrashed(sources, notes, takeText)));
  const { writing, data, media, manifests } = choose(sources, notes);
  const /** @type {Map<string, import("./reading/own.mjs").Listed>} */ manifest = new Map();
  for (const file of manifests)
    await attempt(file, async () => {
      takeText(file.size);
      for (const [id, listed] of readManifest(await file.read())) manifest.set(id, listed);
    });

  /** @type {(file: Source, isWanted?: (text: string) => boolean) => Promise<unknown>} */
  async function readRows(file, isWanted = () => true) {
    takeText(file.size, Boolean(file.isPacked));
    const bytes = await file.read();
    if (MARKDOWN.test(file.name) && (file.isPacked || uploads.length > 1) && !bytes.toString().trim())
      return notes.add(NOTE.blank, file.name);
    const kind = await whatBinary(bytes, file.name);
    if (kind) throw new Unreadable(kind);
    const encoding = notesAbout(notes, file.name);
    const text = decode(bytes, encoding, file.name);
    if (!isWanted(text)) return notes.add(NOTE.others, file.name);
    for await (const entry of entriesOf(text, file, notes)) {
      if (
        rows.push(rowOf({ ...entry, doubts: [...(entry.doubts ?? []), ...encoding.doubts()] }, file.name, notes)) >
        limits.maxPosts
      )
        throw new TooMuch(
          msg("An import can have at most {max} posts.", {
            max: limits.maxPosts.toLocaleString("en"),
          }),
        );
    }
  }
  // With nothing to link to it, a lone picture is read like any other file, and so is named for what it is.
  for (const file of writing.length || data.length ? writing : media.filter(({ isPacked }) => !isPacked))
    await attempt(file, () => readRows(file));
  // Beside Markdown, a table or a list is more likely a setting than more posts.
  const isExport = (/** @type {string} */ text) => GHOST.test(text) || WORDPRESS.test(text.slice(0, 10_000));
  for (const file of data)
    await attempt(file, () => readRows(file, writing.length && !/\.[ct]sv$/i.test(file.name) ? isExport : undefined));

  // Hugo hands a section's `cascade` down to all that is below it.
  for (const section of rows.filter((row) => given(row, "cascade").length))
    for (const row of rows.filter(({ path }) => path.startsWith(section.path.replace(/[^/]*$/, "")))) {
      if (given(section, "cascade").some(keepsBack)) row.values.is_hidden = ["true"];
      else row.unknownField ??= "cascade";
    }

  // The first release listed no post's files. Since then, a post with no list has none.
  if (manifests.length || rows.some(({ attached }) => attached))
    for (const row of rows) if (row.isOwn) row.attached ??= {};

  const files = attachments(media, manifest, sentAhead);
  order ??= provenOrder(rows.flatMap((row) => DATES.flatMap((field) => given(row, field))));
  const /** @type {{ where: string, isLenient: boolean, post: NonNullable<ReturnType<typeof postOf>> }[]} */ found = [];
  for (const row of rows) {
    await attempt({ name: row.where, isPacked: Boolean(row.from) }, async () => {
      const post = postOf(row, { notes, files, order, titleMaxLength: limits.titleMaxLength });
      for (const message of row.problems) problems.push({ where: row.where, message });
      if (post) found.push({ where: row.where, isLenient: Boolean(row.from) && rows.length > 1, post });
    });
  }

  const /** @type {(import("./reading/attachments.mjs").Used & { bytes: Uint8Array })[]} */ attached = [];
  for (const file of media) if (!files.used.has(file)) notes.add(NOTE.unlinked, file.name);
  await attempt({ name: whole }, async () => {
    if (files.used.size > limits.maxFiles)
      throw new TooMuch(
        msg("An import can bring at most {max} images and PDFs.", {
          max: limits.maxFiles.toLocaleString("en"),
        }),
      );
    for (const [file, entry] of files.used) {
      if (file.isPacked) takeOther(file.size);
      attached.push({ ...entry, bytes: await file.read() });
    }
  });

  if (!found.length && !problems.length && !attached.length) {
    const kind = whatZip(sources.map(({ name }) => name));
    problems.push({
      where: whole,
      message: kind ?? `${msg("It holds no posts.")} ${firstUnreadable ?? ""}`.trim(),
    });
  }
  return { found, files: attached, problems, warnings: notes.list(true), remarks: notes.list(false) };
}
