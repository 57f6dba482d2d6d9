import { join } from "node:path";
import type { z } from "zod";
import { config } from "../../config";
import { AppError } from "../../errors";
import type { Upload } from "../../guard/upload";
import { msg } from "../../i18n/marks.mjs";
import { workerPool } from "../../security/pool";
import { fieldsOf, headingsFor, translatedHeadingsFor } from "./fields";
import type * as worker from "./reading/sheet.worker.mjs";

/** The old encodings that a person can choose, for a file that is not Unicode. */
export const ENCODINGS = {
  "windows-1252": msg("Western European"),
  "windows-1250": msg("Central European"),
  "windows-1251": msg("Cyrillic"),
  "windows-1253": msg("Greek"),
  "windows-1254": msg("Turkish"),
  "windows-1255": msg("Hebrew"),
  "windows-1256": msg("Arabic"),
  "windows-1257": msg("Baltic"),
  macintosh: msg("Western European (Mac)"),
  cp850: msg("Western European (DOS)"),
  shift_jis: msg("Japanese"),
  gb18030: msg("Simplified Chinese"),
  big5: msg("Traditional Chinese"),
  "euc-kr": msg("Korean"),
};

const run = workerPool<typeof worker>({
  filename: join(process.cwd(), "lib/resource/import/reading/sheet.worker.mjs"),
  queuePerThread: 3,
  timeoutMs: 60_000,
});

/** A file's headings and rows, or a refusal that says why it cannot be read. It needs no database. */
export async function readSpreadsheet(
  { name, bytes }: Upload,
  schema: z.ZodObject,
  given: { sheet?: string; encoding?: string } = {},
) {
  const encoding = Object.keys(ENCODINGS).find((known) => known === given.encoding);
  const known = fieldsOf(schema).flatMap((field) => [...headingsFor(field), ...translatedHeadingsFor(field)].flat());
  const asked = { bytes, known, limits: config.spreadsheets, sheet: given.sheet?.trim(), encoding };
  const result = await run("read", asked, { isLong: bytes.length > 256 * 1024 }).catch((error: { code?: string }) => {
    if (error.code !== "ERR_WORKER_OUT_OF_MEMORY") throw error;
    return { problem: msg("It has too many cells. Split it into smaller files.") };
  });
  if ("problem" in result) {
    const advice = /encoding/.test(result.problem) ? ` ${msg("Or choose its encoding here.")}` : "";
    throw new AppError(422, `${msg("This file cannot be imported.")} ${result.problem}${advice}`);
  }
  const { batches, ...file } = result;
  return { batches, file: { ...file, name: name.replace(/\p{C}/gu, "").slice(0, 200).toWellFormed() } };
}

export type SheetFile = Awaited<ReturnType<typeof readSpreadsheet>>["file"];
