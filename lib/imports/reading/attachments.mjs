// Finds the files that posts link to among those of the upload. Nothing is fetched from anywhere else.
import { randomUUID } from "node:crypto";
import { posix } from "node:path";
import { NOTE } from "./notes.mjs";
import { outsideCode } from "./prose.mjs";

/** @typedef {import("./zip.mjs").Source} Source */

const MEDIA = /\.(png|jpe?g|gif|webp|svg|avif|bmp|heic|tiff?|pdf)$/i;
const STORED = /\/api\/files\/([\da-f-]{36})$/;
/** The address of a link or an image, or that of a definition. */
const DESTINATION =
  /(\]\(\s*|^ {0,3}\[(?!\^)[^\]\n]+\]: *(?=\S+( +["'(].*)?$))(<[^<>\n]*>|(?:[^\s()\\]|\\.|\([^\s()]*\))+)/gm;

/** @param {string} path */
export const isMedia = (path) => MEDIA.test(path);

/** @param {string} address */
function pathOf(address) {
  const path = address.replace(/^(https?:)?\/\/[^/]*|[?#].*/gi, "");
  try {
    return decodeURIComponent(path).normalize();
  } catch {
    return path;
  }
}

/** How many of their last folders and names two paths share. @type {(a: string, b: string) => number} */
function sharedEnd(a, b) {
  const [ours, theirs] = [a, b].map((path) => path.toLowerCase().split("/").reverse());
  const differs = ours?.findIndex((name, index) => name !== theirs?.[index]) ?? 0;
  return differs < 0 ? (ours?.length ?? 0) : differs;
}

/** @param {Source[]} media @param {import("./notes.mjs").Notes} notes */
export function attachments(media, notes) {
  /** @type {Map<string, Source[]>} By name, and those of our own export by id too. */
  const index = new Map();
  for (const file of media) {
    const name = posix.basename(file.name).toLowerCase();
    for (const key of [name, ...(/^[\da-f-]{36}(?=-)/.exec(name) ?? [])])
      index.set(key, [...(index.get(key) ?? []), file]);
  }
  /** @type {Map<Source, { id: string, name: string, address: string }>} Each id stands in until the file is stored. */
  const used = new Map();

  /** @type {(address: string, from: string) => Source | undefined} */
  function find(address, from) {
    const data = /^data:image\/(png|jpeg|gif|webp);base64,(.*)/.exec(address);
    if (data) return { name: `image.${data[1]}`, size: 0, read: async () => Buffer.from(data[2] ?? "", "base64") };
    const path = pathOf(address);
    const stored = STORED.exec(path)?.[1];
    if (stored) return index.get(stored)?.[0];
    const named = index.get(posix.basename(path).toLowerCase()) ?? [];
    const isOutside = /^(https?:)?\/\//i.test(address);
    const beside = !isOutside && named.find(({ name }) => name === posix.join(posix.dirname(from), path));
    if (beside) return beside;
    // A site serves its files from another folder, and a notebook finds them by name. A tie could show the wrong picture.
    const [best, next] = named
      .map((file) => ({ file, shared: sharedEnd(path, file.name) }))
      .sort((a, b) => b.shared - a.shared);
    return best && best.shared !== next?.shared && best.shared >= (isOutside ? 3 : 1) ? best.file : undefined;
  }

  /** @type {(file: Source, address: string, name?: string) => string} */
  function use(file, address, name) {
    const own = posix.basename(file.name).replace(/^[\da-f-]{36}-/, "");
    const entry = used.get(file) ?? {
      id: randomUUID(),
      name: name ?? own,
      address: address.startsWith("data:") ? own : address,
    };
    used.set(file, entry);
    return entry.id;
  }

  /** @type {(address: string, isImage: boolean) => void} */
  function miss(address, isImage) {
    if (/^([a-z][a-z+.-]*:|\/\/|#)/i.test(address)) return void (isImage && notes.add(NOTE.outsideImages, address));
    const path = pathOf(address);
    notes.add(STORED.test(path) ? NOTE.storedFiles : isImage || isMedia(path) ? NOTE.lostImages : NOTE.lostLinks, path);
  }

  return {
    used,
    /**
     * A post's text with its links pointing at our files, and the ids of all that it holds.
     * @param {string} text @param {string} from The path of its file. @param {Record<string, unknown>} attached Names by id, from our own export.
     */
    link(text, from, attached) {
      const ids = new Set(/** @type {string[]} */ ([]));
      for (const [id, name] of Object.entries(attached)) {
        const file = index.get(id)?.[0];
        if (file) ids.add(use(file, `/api/files/${id}`, `${name}`));
        else if (!text.includes(id)) notes.add(NOTE.lostImages, `${name}`);
      }
      /** @param {string} part */
      const relink = (part) =>
        part.replace(DESTINATION, (all, lead, _title, written, at) => {
          // Ghost writes this for its own site's address.
          const address = written.replace(/^<|>$|^__GHOST_URL__|\\(?=\W)/g, "");
          const file = find(address, from);
          if (!file) miss(address, /!\[[^\]]*$/.test(part.slice(Math.max(0, at - 500), at)));
          if (!file) return all;
          const id = use(file, address);
          ids.add(id);
          return `${lead}/api/files/${id}`;
        });
      return { body: /\][(:]/.test(text) ? outsideCode(text, relink) : text, files: [...ids] };
    },
  };
}
