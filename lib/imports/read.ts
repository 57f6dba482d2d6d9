import { config } from "../config";
import { formatBytes } from "../format";
import type { Upload } from "../guard/upload";
import { markdownProblems } from "../markdown/render";
import { postSchema } from "../posts/schema";
import { type DateOrder, provenOrder, readDate } from "./dates";
import { decode, Unreadable } from "./decode";
import { csvEntries, type Entry, fieldFor, type FieldName, jsonEntries, markdownEntry } from "./formats";
import { isZip, MARKDOWN, markdownInZip } from "./zip";

const { maxBytes, maxPosts } = config.imports;
const MAX_COLUMNS = 100;
const DATES = ["created_at", "updated_at"] as const;
const STATUSES = new Map([
  ["", "draft"],
  ["draft", "draft"],
  ["published", "published"],
  ["publish", "published"],
]);

export interface ImportedPost {
  title: string;
  body: string;
  status: string;
  created_at?: string;
  updated_at?: string;
}

function entriesOf({ name, bytes }: Upload, notes: Set<string>) {
  const text = decode(bytes, notes);
  if (MARKDOWN.test(name) || /^---\n/.test(text)) return [markdownEntry(text, name)];
  // Data copied from a chat or a web page may still have its code fence.
  const data = /^```\w*\n/.test(text)
    ? text
        .slice(text.indexOf("\n") + 1)
        .trimEnd()
        .replace(/\n```$/, "")
    : text;
  return /\.json$/i.test(name) || /^\s*[[{]\s*[{"\]]/.test(data) ? jsonEntries(data) : csvEntries(data, notes);
}

function valuesOf({ cells }: Entry, notes: Set<string>, complain: (message: string) => void) {
  const values: Partial<Record<FieldName, string>> = {};
  if (cells.length > MAX_COLUMNS) throw new Unreadable(`It has more than ${MAX_COLUMNS} columns.`);
  for (const [name, value] of cells) {
    const field = fieldFor(name);
    if (!field && notes.size >= 20) continue;
    if (!field) notes.add(`"${name.trim().slice(0, 40)}" is not imported.`);
    else if (field in values) throw new Unreadable(`More than one column gives the ${field}. Keep one.`);
    else if (typeof value === "string" || value === null) values[field] = value ?? "";
    else complain(`The ${field} must be text.`);
  }
  return values;
}

/** The posts in some files, all that is wrong with them, and every guess that was made. It needs no database. */
export async function readImport(uploads: Upload[], givenOrder?: DateOrder) {
  const [notes, room, files] = [new Set<string>(), { bytes: maxBytes, files: 2 * maxPosts }, [...uploads]];
  const problems: { where: string; message: string }[] = [];
  const rows: { where: string; values: ReturnType<typeof valuesOf> }[] = [];

  for (const file of files) {
    try {
      if (file.bytes.length > maxBytes) throw new Unreadable(`It is larger than ${formatBytes(maxBytes)}.`);
      if (uploads.includes(file) && isZip(file.bytes)) {
        for (const inner of await markdownInZip(file.bytes, room, notes)) files.push(inner);
        continue;
      }
      for await (const entry of entriesOf(file, notes)) {
        if (rows.length === maxPosts)
          throw new Unreadable(`An import can have at most ${maxPosts.toLocaleString("en")} posts.`);
        const where = [file.name.slice(-100), entry.where].filter(Boolean).join(", ");
        const complain = (message: string) => problems.push({ where, message });
        if (entry.problem) complain(entry.problem);
        rows.push({ where, values: valuesOf(entry, notes, complain) });
      }
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      problems.push({ where: file.name.slice(-100), message: error.message });
      if (rows.length === maxPosts) break;
    }
  }

  const order = givenOrder ?? provenOrder(rows.flatMap(({ values }) => DATES.map((name) => values[name] ?? "")));
  const posts: ImportedPost[] = [];
  for (let start = 0; start < rows.length; start += 50) {
    const batch = rows.slice(start, start + 50);
    const tooComplex = await markdownProblems(
      batch.map(({ values }) => values.body?.slice(0, config.posts.bodyMaxBytes) ?? ""),
    );
    for (const [index, { where, values }] of batch.entries()) {
      const { data, error } = postSchema.safeParse({ title: values.title ?? "", body: values.body ?? "" });
      const status = STATUSES.get(values.status?.normalize("NFKC").trim().toLowerCase() ?? "");
      const [created, updated] = DATES.map((name) =>
        values[name]?.trim() ? readDate(values[name], order) : undefined,
      );
      const badStatus = status
        ? undefined
        : `The status must be draft or published, not "${values.status?.slice(0, 40)}".`;
      for (const message of [
        ...(error?.issues.map(({ message }) => message) ?? []),
        tooComplex[index],
        badStatus,
        created?.problem,
        updated?.problem,
      ]) {
        if (message) problems.push({ where, message });
      }
      if (data && status) posts.push({ ...data, status, created_at: created?.date, updated_at: updated?.date });
    }
  }
  if (!rows.length && !problems.length) problems.push({ where: uploads[0]?.name ?? "", message: "It holds no posts." });
  return { posts: problems.length ? [] : posts, problems, notes: [...notes].slice(0, 20) };
}
