import { msg } from "../../i18n/marks.mjs";
import { decodeText, Unreadable } from "../../resource/import/reading/decode.mjs";
import { NOTE } from "./notes.mjs";

export { Unreadable };

/** A limit of the whole import, which skipping a file would not mend. */
export class TooMuch extends Unreadable {}

/**
 * A file's text, with LF line ends. A guess at its encoding is added to `notes`.
 * @type {(bytes: Buffer, notes: import("./notes.mjs").Notes, name?: string) => string}
 */
export function decode(bytes, notes, name) {
  const { text, isAssumed } = decodeText(bytes);
  if (isAssumed) notes.add(NOTE.codePage, name);
  if (text.includes("\0")) throw new Unreadable(msg("It is not a text file. Use CSV, JSON or Markdown."));
  return text;
}
