import { join } from "node:path";
import { madeOnce } from "../cache";
import { config } from "../config";
import { invalidField } from "../errors";
import { workerPool } from "../security/pool";
import type * as worker from "./markdown.worker.mjs";

declare const sanitized: unique symbol;

/** HTML that DOMPurify has passed. <SafeHtml> takes nothing else. */
export type SanitizedHtml = string & { readonly [sanitized]: true };

const run = workerPool<typeof worker>({
  filename: join(process.cwd(), "lib/markdown/markdown.worker.mjs"),
  queuePerThread: 32,
  timeoutMs: 9000,
});

const laneOf = (sources: string[]) => ({ isLong: sources.reduce((sum, { length }) => sum + length, 0) > 16_000 });

/** Renders Markdown, or refuses it with the limit that it is past. */
export async function renderMarkdown(source: string, limits: worker.Limits = config.markdown) {
  const result = source.trim() ? await run("render", { source, limits }, laneOf([source])) : { html: "" };
  if ("problem" in result) throw invalidField("body", result.problem);
  return result.html as SanitizedHtml;
}

/** For each text, the limit that it is past, if any. Far cheaper than rendering. */
export const markdownProblems = (sources: string[]) =>
  run("problems", { sources, limits: config.markdown }, laneOf(sources));

/** Refuses a text that renderMarkdown() would. */
export async function checkMarkdown(source: string) {
  const [problem] = source.trim() ? await markdownProblems([source]) : [];
  if (problem) throw invalidField("body", problem);
}

const rendered = madeOnce<SanitizedHtml>("rendered-markdown", {
  ttl: 600_000,
  maxSize: 16_000_000,
  sizeCalculation: (html) => html.length + 200,
});

// A text that was within the limits when it was saved must open, though a newer dialect finds more parts in it.
const ONCE_STORED = { maxDepth: 5 * config.markdown.maxDepth, maxElements: 4 * config.markdown.maxElements };

/** Renders a stored text once a version. The caller has just read the row, so the cache shows nothing that RLS hid. */
export function renderStored({ id, version, body }: { id: string; version: number; body: string }) {
  return rendered(`${id}:${version}`, () => renderMarkdown(body, ONCE_STORED));
}
