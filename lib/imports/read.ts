import { join } from "node:path";
import { config } from "../config";
import { AppError } from "../errors";
import type { Upload } from "../guard/upload";
import { msg } from "../i18n/marks.mjs";
import { markdownProblems } from "../markdown/render";
import { postSchema } from "../posts/schema";
import { workerPool } from "../security/pool";
import type * as worker from "./import.worker.mjs";
import type { DateOrder } from "./reading/dates.mjs";
import { sayNote } from "./reading/notes.mjs";

export interface ImportedPost {
  title: string;
  body: string;
  status: string;
  created_at?: string;
  updated_at?: string;
  published_at?: string;
  /** The ids of the files that it holds. */
  files?: string[];
  /** When its source showed it to readers. It keeps that date, even as a draft. */
  shown_at?: string;
  /** If its source had it published: what was dropped, unresolved or not understood. With any, it comes in as a draft. */
  doubts?: string[];
}

const run = workerPool<typeof worker>({
  filename: join(process.cwd(), "lib/imports/import.worker.mjs"),
  queuePerThread: 3,
  timeoutMs: 120_000,
});

function unlessTooLarge(error: { code?: string }): never {
  if (error.code !== "ERR_WORKER_OUT_OF_MEMORY") throw error;
  throw new AppError(413, msg("This upload takes too much memory to read. Split it into smaller ones."));
}

/**
 * The posts in some files, the files that they link to, all that is wrong, and a note of all that was guessed or dropped.
 * The first `serious` of the notes are about lost text or privacy. It needs no database.
 * `sentAhead` comes from filesSentAhead(), for an export in parts.
 */
export async function readImport(uploads: Upload[], order?: DateOrder, sentAhead?: Record<string, string>) {
  const limits = { ...config.imports, titleMaxLength: config.posts.titleMaxLength };
  const isLong = uploads.reduce((sum, { bytes }) => sum + bytes.length, 0) > 256 * 1024;
  const { found, files, problems, warnings, remarks } = await run(
    "read",
    { uploads, order, limits, sentAhead },
    { isLong },
  ).catch(unlessTooLarge);

  const [posts, skipped] = [[] as ImportedPost[], [] as string[]];
  for (let start = 0; start < found.length; start += 50) {
    const batch = found.slice(start, start + 50);
    const tooComplex = await markdownProblems(batch.map(({ post }) => post.body.slice(0, config.posts.bodyMaxBytes)));
    for (const [index, { where, isLenient, post }] of batch.entries()) {
      const { data, error } = postSchema.safeParse(post);
      const messages = [...(error?.issues.map(({ message }) => message) ?? []), tooComplex[index] ?? []].flat();
      if (data && !messages.length) posts.push({ ...post, ...data });
      else if (isLenient) skipped.push(`${where} (${messages[0]})`);
      else problems.push(...messages.map((message) => ({ where, message })));
    }
  }
  if (skipped.length)
    warnings.unshift(sayNote(msg("Left out, because it is past a limit."), skipped.length, "post", skipped));

  const kept = problems.length ? [] : posts;
  const held = new Set(kept.flatMap((post) => post.files ?? []));
  return {
    posts: kept,
    files: files.filter(({ id, isAhead }) => held.has(id) || (isAhead && !problems.length)),
    problems,
    notes: [...warnings, ...remarks],
    serious: warnings.length,
  };
}
