import { isUtf8 } from "node:buffer";
import { buffer } from "node:stream/consumers";
import yauzl from "yauzl";
import { msg } from "../../i18n/marks.mjs";
import { TooMuch, Unreadable } from "./decode.mjs";

/** A file that was sent, or one in a zip, which is unpacked only if it is read. @typedef {{ name: string, size: number, read(): Promise<Buffer>, isPacked?: boolean, isInVault?: boolean }} Source */
/** What all the zips of one import, nested ones included, may still hold. @typedef {{ entries: number, take(bytes: number): void }} Room */

const MAX_DEPTH = 3;

// What a Mac or Windows puts beside each file.
const LITTER = /(^|\/)(__MACOSX\/|\._[^/]*$|\.DS_Store$|Thumbs\.db$|desktop\.ini$|Icon\r$)|\/$/;

/** @param {Buffer} bytes */
export const isZip = (bytes) => /^504b(0304|0506)/.test(bytes.toString("hex", 0, 4));

/** Finder writes names in UTF-8, decomposed, and does not set the flag that says so. @param {yauzl.Entry} entry */
function nameOf({ generalPurposeBitFlag: flags, fileNameRaw: raw, extraFields }) {
  return yauzl.getFileNameLowLevel(isUtf8(raw) ? flags | 0x800 : flags, raw, extraFields, false).normalize();
}

/** @type {(error: unknown) => never} */
function damaged(error) {
  throw error instanceof Unreadable ? error : new Unreadable(msg("It is not a zip that we can open."));
}

/** The files of a zip and of the zips in it. No name is ever used as a path on disk. @type {(bytes: Buffer, room: Room, folder?: string, depth?: number) => Promise<Source[]>} */
export async function filesInZip(bytes, room, folder = "", depth = 1) {
  const /** @type {Source[]} */ files = [];
  try {
    const zip = await yauzl.fromBufferPromise(bytes, { decodeStrings: false });
    if ((room.entries -= zip.entryCount) < 0) throw new TooMuch(msg("It holds too many files."));
    for await (const entry of zip.eachEntry()) {
      const [name, size] = [folder + nameOf(entry).replace(/^\.?\//, ""), entry.uncompressedSize];
      if (LITTER.test(name)) continue;
      if (entry.isEncrypted()) throw new Unreadable(msg("It is a zip with a password. Make one without."));
      // yauzl stops a file that outgrows its declared size, so counting that also bounds a zip that lies.
      const read = () => zip.openReadStreamPromise(entry).then(buffer).catch(damaged);
      if (!/\.zip$/i.test(name) || /(^|\/)\./.test(name)) {
        files.push({ name, size, read, isPacked: true });
        continue;
      }
      if (depth === MAX_DEPTH)
        throw new TooMuch(msg("It has zips within zips, more than {max} deep.", { max: MAX_DEPTH }));
      room.take(size);
      // The parts of one of Notion's exports share their folders.
      for (const file of await filesInZip(await read(), room, name.replace(/[^/]*$/, ""), depth + 1)) files.push(file);
    }
  } catch (error) {
    damaged(error);
  }
  return files;
}
