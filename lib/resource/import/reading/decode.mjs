import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { msg } from "../../../i18n/marks.mjs";

/** A reason why a whole file cannot be read. */
export class Unreadable extends Error {}

/** The Unicode encoding that a file shows itself to be in, if any. @param {Buffer} bytes */
function unicodeOf(bytes) {
  const start = bytes.subarray(0, 4).toString("hex");
  if (start === "fffe0000" || start === "0000feff") return "utf-32";
  if (/^(fffe|feff)/.test(start) || /^(00(?!00)..00|(?!00)..00..00)/.test(start)) return "utf-16";
  return isUtf8(bytes) ? "utf-8" : undefined;
}

/**
 * A file's text, with LF line ends. One that is not Unicode is read in `codePage`. Without that it is taken to be
 * Windows-1252, unless it shows signs of another, and `isAssumed` says so.
 * @type {(bytes: Buffer, codePage?: string) => { text: string, isAssumed: boolean }}
 */
export function decodeText(bytes, codePage) {
  const encoding = unicodeOf(bytes) ?? codePage;
  const text = iconv.decode(bytes, encoding ?? "windows-1252").replace(/\r\n?/g, "\n");
  if (!encoding) {
    // Valid UTF-8 sequences among the invalid ones mean a damaged or mixed file, which no one code page would read rightly.
    if (
      /[\xc2\xc3][\x80-\xbf]|\xe2\x80[\x80-\xbf]|^\xef\xbb\xbf/.test(bytes.toString("latin1")) ||
      text.includes("\uFFFD")
    ) {
      throw new Unreadable(
        msg("It is partly UTF-8 and partly not, or in an unknown encoding. Save it again as UTF-8."),
      );
    }
    // Western text has accents here and there. Runs of them are another alphabet, read in the wrong code page.
    if (/[\u00a1-\u00ff]{4}/.test(text))
      throw new Unreadable(msg("It is in an old encoding that we cannot tell. Save it again as UTF-8."));
  }
  if (!text.trim()) throw new Unreadable(msg("It is empty."));
  return { text, isAssumed: !encoding };
}
