// How to know our own export, whose posts come back letter for letter. lib/posts/archive.ts writes it.
import { isRecord } from "./fields.mjs";

const ID = "[\\da-f]{8}(?:-[\\da-f]{4}){3}-[\\da-f]{12}";

// By their ids, since earlier releases could begin a name with a dot, or cut off its extension.
export const OWN_POST = new RegExp(`(?:^|/)posts/[^/]*${ID}\\.md$`);
export const OWN_FILE = new RegExp(`(?:^|/)files/(${ID})-([^/]*)$`);
export const MANIFEST = /(^|\/)files\/manifest\.json$/;

/** As the database finds them: anywhere in the text, code included. */
export const STORED_LINKS = new RegExp(`(?:https?://[^\\s/()<>]{1,255})?/api/files/(${ID})`, "g");

const COLUMNS = "body,created_at,id,status,title,updated_at";

/** @param {import("./fields.mjs").Entry["cells"]} cells */
export function isOwnEntry(cells) {
  const names = cells.map(([name]) => name).filter((name) => name !== "files" && name !== "published_at");
  return names.sort().join() === COLUMNS && cells.some(([name, id]) => name === "id" && /^[\da-f-]{36}$/.test(`${id}`));
}

/** @typedef {{ name?: string, seal?: string, isAhead?: boolean }} Listed A file is ahead if its post is in a later part. */

/** @param {Buffer} bytes @returns {[id: string, file: Listed][]} */
export function readManifest(bytes) {
  /** @param {unknown} value */
  const text = (value) => (typeof value === "string" ? value : undefined);
  try {
    return Object.entries(JSON.parse(bytes.toString())).flatMap(([id, file]) =>
      isRecord(file) ? [[id, { name: text(file.name), seal: text(file.seal), isAhead: file.ahead === true }]] : [],
    );
  } catch {
    return [];
  }
}
