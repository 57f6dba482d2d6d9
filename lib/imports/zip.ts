// For a fork's own importer. The code is in reading/, which a worker thread can load.
import { config } from "../config";
import { formatBytes } from "../format";
import { msg } from "../i18n/marks.mjs";
import { Unreadable } from "./reading/decode.mjs";
import { MARKDOWN } from "./reading/markdown.mjs";
import { filesInZip, isZip } from "./reading/zip.mjs";

export { isZip, MARKDOWN };

/** The Markdown files in a zip. `room` is what all the zips of one import may still unpack to. */
export async function markdownInZip(bytes: Buffer, room: { bytes: number; files: number }, notes: Set<string>) {
  function take(size: number) {
    if ((room.bytes -= size) < 0)
      throw new Unreadable(msg("It unpacks to more than {size}.", { size: formatBytes(config.imports.maxBytes) }));
  }
  const left = { entries: room.files, take };
  const files = [];
  for (const { name, size, read } of await filesInZip(bytes, left)) {
    if (!MARKDOWN.test(name)) notes.add(msg("Only the Markdown files in a zip are imported."));
    else files.push({ name, bytes: await (take(size), read()) });
  }
  room.files = left.entries;
  if (!files.length) throw new Unreadable(msg("It holds no Markdown files. Save a spreadsheet as CSV."));
  return files;
}
