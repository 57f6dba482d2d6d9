// Points the links of posts at the files of the upload. Nothing is fetched from anywhere else.
import { randomUUID } from "node:crypto";
import { posix } from "node:path";
import { NOTE } from "./notes.mjs";
import { OWN_FILE, STORED_LINKS } from "./own.mjs";
import { finder, pathOf } from "./paths.mjs";
import { outsideCode, shownAddresses } from "./prose.mjs";

/** @typedef {import("./zip.mjs").Source} Source */
/** @typedef {import("./notes.mjs").Notes} Notes */
/** Its id stands in until it is stored. `ownId` is the id that it has in our own export. @typedef {import("./own.mjs").Listed & { id: string, name: string, address: string, ownId?: string }} Used */

const MEDIA = /\.(png|jpe?g|gif|webp|svg|avif|bmp|heic|tiff?|pdf)$/i;
/** The address of a link or an image, or that of a definition. */
const DESTINATION =
  /(\]\(\s*|^ {0,3}\[(?!\^)[^\]\n]+\]: *(?=\S+( +["'(].*)?$))(<[^<>\n]*>|(?:[^\s()\\]|\\.|\([^\s()]*\))+)/gm;

/** @param {string} path */
export const isMedia = (path) => MEDIA.test(path);

/** @type {(address: string, isImage: boolean, notes: Notes) => void} */
function miss(address, isImage, notes) {
  if (/^([a-z][a-z+.-]*:|\/\/|#)/i.test(address)) return void (isImage && notes.add(NOTE.outsideImages, address));
  const path = pathOf(address);
  notes.add(isImage || isMedia(path) ? NOTE.lostImages : NOTE.lostLinks, path);
}

/** @param {string} address @returns {Source | undefined} */
function embedded(address) {
  const [, type, data = ""] = /^data:image\/(png|jpeg|gif|webp);base64,(.*)/.exec(address) ?? [];
  return type ? { name: `image.${type}`, size: 0, read: async () => Buffer.from(data, "base64") } : undefined;
}

/**
 * @param {Source[]} media
 * @param {Map<string, import("./own.mjs").Listed>} manifest
 * @param {Record<string, string>} sentAhead The ids here of the files that earlier parts of an export brought.
 */
export function attachments(media, manifest, sentAhead) {
  const find = finder(media);
  const byOwnId = new Map(media.map((file) => [OWN_FILE.exec(file.name)?.[1], file]));
  /** @type {Map<Source, Used>} */
  const used = new Map();

  /** @type {(file: Source, address: string, name?: string) => string} */
  function use(file, address, name) {
    const [, ownId, own = posix.basename(file.name)] = OWN_FILE.exec(file.name) ?? [];
    const listed = manifest.get(ownId ?? "");
    const entry = used.get(file) ?? {
      ...listed,
      id: randomUUID(),
      name: listed?.name ?? name ?? own,
      address: address.startsWith("data:") ? own : address,
      ownId,
    };
    used.set(file, entry);
    return entry.id;
  }

  /** @type {(ownId: string, name?: string) => string | undefined} */
  function useOwn(ownId, name) {
    const file = byOwnId.get(ownId);
    return file
      ? use(file, `/api/files/${ownId}`, name)
      : Object.hasOwn(sentAhead, ownId)
        ? sentAhead[ownId]
        : undefined;
  }
  for (const [id, { isAhead }] of manifest) if (isAhead) useOwn(id);

  return {
    used,
    /**
     * A post's text with its links pointing at our files, and the ids of all that it holds.
     * @param {string} text
     * @param {import("./paths.mjs").Linker & { isOwn: boolean, attached?: Record<string, unknown> }} row
     *   `attached` has names by id, if our own export lists what the post holds.
     * @param {Notes} notes
     */
    link(text, row, notes) {
      const ids = new Set(/** @type {string[]} */ ([]));
      for (const [ownId, name] of Object.entries(row.attached ?? {})) {
        const id = useOwn(ownId, `${name}`);
        if (id) ids.add(id);
        else notes.add(NOTE.lostImages, `${name}`);
      }
      // A link to a file that its post did not hold showed nothing, and must not begin to.
      const body = text.replace(STORED_LINKS, (link, ownId) => {
        const id = !row.attached || Object.hasOwn(row.attached, ownId) ? useOwn(ownId) : undefined;
        if (!id) return (notes.add(NOTE.storedFiles, link), link);
        ids.add(id);
        return `/api/files/${id}`;
      });
      /** @param {string} part */
      const relink = (part) =>
        part.replace(DESTINATION, (all, lead, _title, written, at) => {
          // Ghost writes this for its own site's address.
          const address = written.replace(/^<|>$|^__GHOST_URL__|\\(?=\W)/g, "");
          if (address.match(STORED_LINKS)) return all;
          const { file = embedded(address), isResized } = find(address, row);
          if (!file) return (miss(address, /!\[[^\]]*$/.test(part.slice(Math.max(0, at - 500), at)), notes), all);
          if (isResized) notes.add(NOTE.resized, address);
          const id = use(file, address);
          ids.add(id);
          return `${lead}/api/files/${id}`;
        });
      if (row.isOwn) return { body, files: [...ids] };
      const linked = /\][(:]/.test(body) ? outsideCode(body, relink) : body;
      // Publishing opens every file that the text names.
      const shown = ids.size ? shownAddresses(linked).join() : "";
      for (const { id, name } of ids.size ? used.values() : [])
        if (ids.has(id) && !shown.includes(id)) notes.add(NOTE.unseen, name);
      return { body: linked, files: [...ids] };
    },
  };
}
