// Which of an upload's files an address means. A wrong guess could publish a draft's picture, so a tie finds nothing.
import { posix } from "node:path";

/** @typedef {import("./zip.mjs").Source} Source */
/** @typedef {Pick<import("./fields.mjs").Entry, "hosts" | "findsByName"> & { path: string }} Linker The post that has the link. */

/** The folders whose files Jekyll, Hugo and Astro serve from a site's root. */
const SERVED = ["", "static", "public", "assets", "content", "src"];
/** Where WordPress and Ghost keep uploads, which on WordPress.com is the root of a host. People zip that folder, or one above it. */
const UPLOADS = /(?:\/(?:wp-)?content\/(uploads|images|files)|^(?=\/\d{4}\/\d\d\/[^/]+$))\/(.+)/;
/** How those two name a smaller copy. */
const RESIZED = /^size\/w\d+(h\d+)?\/(format\/\w+\/)?|(-\d+x\d+|-scaled)(?=\.\w+$)/g;

/** @param {string} address */
export function pathOf(address) {
  const path = address.replace(/^(https?:)?\/\/[^/]*|[?#].*/gi, "");
  try {
    return decodeURIComponent(path).normalize();
  } catch {
    return path;
  }
}

/** @param {string} address */
export const hostOf = (address) => /^(?:https?:)?\/\/(?:www\.)?([^/]*)/i.exec(address)?.[1]?.toLowerCase();

/** A file's folder and each above it, nearest first. @param {string} path */
const foldersOf = (path) =>
  path.split("/").map((_name, index, names) => names.slice(0, names.length - 1 - index).join("/"));

/** @param {Source[]} media */
export function finder(media) {
  /** @type {Map<string, Source[]>} */
  const byName = new Map();
  for (const file of media) {
    const name = posix.basename(file.name).toLowerCase();
    if (!byName.get(name)?.push(file)) byName.set(name, [file]);
  }
  /** @param {string} path */
  const namesakes = (path) => byName.get(posix.basename(path).toLowerCase()) ?? [];
  /** @param {Source[]} files */
  const only = (files) => (files.length === 1 ? files[0] : undefined);

  /** Capitals count only where they tell two files apart, since they do not on a Mac or on Windows. @param {string[]} paths */
  function at(paths) {
    const found = namesakes(paths[0] ?? "").filter(({ name }) =>
      paths.some((path) => path.toLowerCase() === name.toLowerCase()),
    );
    return only(found) ?? only(found.filter(({ name }) => paths.includes(name)));
  }

  /** @param {string} end */
  const endingIn = (end) =>
    only(namesakes(end).filter(({ name }) => `/${name}`.toLowerCase().endsWith(`/${end}`.toLowerCase())));

  /** @type {(address: string, from: Linker) => { file?: Source, isResized?: boolean }} */
  return (address, { path: from, hosts, findsByName }) => {
    const [path, host] = [pathOf(address), hostOf(address)];
    const isFromRoot = /^[@~]?\//.test(path);
    const beside = host === undefined && !isFromRoot && at([posix.join(posix.dirname(from), path)]);
    if (beside) return { file: beside };

    const [, folder = "uploads", upload] = UPLOADS.exec(path) ?? [];
    const isOwnSite = host === undefined || (hosts && (!hosts.length || hosts.includes(host)));
    if (upload && isOwnSite) {
      /** @param {string} end */
      const uploaded = (end) => endingIn(end.includes("/") ? end : `${folder}/${end}`);
      const file = uploaded(upload);
      return file ? { file } : { file: uploaded(upload.replace(RESIZED, "")), isResized: true };
    }
    if (host !== undefined) return {};

    if (findsByName && !isFromRoot) return { file: endingIn(path) };
    // A template may have put the site's root before a path with a folder.
    if (!isFromRoot && !/^[^./][^/]*\//.test(path)) return {};
    const below = path.replace(/^[@~]?\/+/, "");
    return { file: at(foldersOf(from).flatMap((root) => SERVED.map((folder) => posix.join(root, folder, below)))) };
  };
}
