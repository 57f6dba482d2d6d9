import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { NOTE } from "./notes.mjs";

/** A reason why a whole file cannot be read. */
export class Unreadable extends Error {}

/** A limit of the whole import, which skipping a file would not mend. */
export class TooMuch extends Unreadable {}

/** @param {Buffer} bytes */
function encodingOf(bytes) {
  const start = bytes.subarray(0, 4).toString("hex");
  if (start === "fffe0000" || start === "0000feff") return "utf-32";
  if (/^(fffe|feff)/.test(start) || /^(00(?!00)..00|(?!00)..00..00)/.test(start)) return "utf-16";
  return isUtf8(bytes) ? "utf-8" : "windows-1252";
}

/**
 * A file's text, with LF line ends. A guess at its encoding is added to `notes`.
 * @type {(bytes: Buffer, notes: import("./notes.mjs").Notes, name?: string) => string}
 */
export function decode(bytes, notes, name) {
  const encoding = encodingOf(bytes);
  const text = iconv.decode(bytes, encoding).replace(/\r\n?/g, "\n");
  if (encoding === "windows-1252") {
    // Valid UTF-8 sequences among the invalid ones mean a damaged or mixed file, which no one code page would read rightly.
    if (
      /[\xc2\xc3][\x80-\xbf]|\xe2\x80[\x80-\xbf]|^\xef\xbb\xbf/.test(bytes.toString("latin1")) ||
      text.includes("\uFFFD")
    ) {
      throw new Unreadable("It is partly UTF-8 and partly not, or in an unknown encoding. Save it again as UTF-8.");
    }
    // Western text has accents here and there. Runs of them are another alphabet, read in the wrong code page.
    if (/[\u00a1-\u00ff]{4}/.test(text))
      throw new Unreadable("It is in an old encoding that we cannot tell. Save it again as UTF-8.");
    notes.add(NOTE.codePage, name);
  }
  if (!text.trim()) throw new Unreadable("It is empty.");
  if (text.includes("\0")) throw new Unreadable("It is not a text file. Use CSV, JSON or Markdown.");
  return text;
}
