import { on } from "node:events";
import { buffer } from "node:stream/consumers";
import { promisify } from "node:util";
import yauzl from "yauzl";
import { config } from "../config";
import { formatBytes } from "../format";
import { Unreadable } from "./decode";

export const MARKDOWN = /\.(md|markdown)$/i;

export const isZip = (bytes: Buffer) => bytes.toString("latin1", 0, 4) === "PK\x03\x04";

/** The Markdown files in a zip. `room` is what all the zips of one import may still unpack to. */
export async function markdownInZip(bytes: Buffer, room: { bytes: number; files: number }, notes: Set<string>) {
  const files = [];
  try {
    const zip = await promisify<Buffer, yauzl.Options, yauzl.ZipFile>(yauzl.fromBuffer)(bytes, { lazyEntries: true });
    if ((room.files -= zip.entryCount) < 0) throw new Unreadable("It holds too many files.");
    const entries = on(zip, "entry");
    for (let left = zip.entryCount; left > 0; left--) {
      zip.readEntry();
      const [entry] = (await entries.next()).value as [yauzl.Entry];
      const { fileName: name, uncompressedSize: size } = entry;
      if (!MARKDOWN.test(name) || name.includes("__MACOSX/")) {
        if (size) notes.add("Only the Markdown files in a zip are imported.");
        continue;
      }
      // yauzl stops a file that outgrows its declared size, so this also bounds a zip that lies.
      if ((room.bytes -= size) < 0)
        throw new Unreadable(`It unpacks to more than ${formatBytes(config.imports.maxBytes)}.`);
      files.push({ name, bytes: await buffer(await promisify(zip.openReadStream.bind(zip))(entry)) });
    }
  } catch (error) {
    throw error instanceof Unreadable ? error : new Unreadable("It is not a zip that we can open.");
  }
  if (!files.length) throw new Unreadable("It holds no Markdown files. Save a spreadsheet as CSV.");
  return files;
}
