// Sorts an upload's files into writing, data, attachments and what is left out.
import { isMedia } from "./attachments.mjs";
import { MARKDOWN } from "./markdown.mjs";
import { NOTE } from "./notes.mjs";
import { MANIFEST, OWN_FILE, OWN_POST } from "./own.mjs";

/** @typedef {import("./zip.mjs").Source} Source */

const SITE = /^(.*\/)?(_config\.(ya?ml|toml)|hugo\.(toml|ya?ml|json)|config\.toml|astro\.config\.\w+)$/;
const MACHINERY =
  /^(_site|_layouts|_includes|_data|_sass|vendor|themes|archetypes|layouts|resources|dist|data)\/|^(readme|license|changelog|contributing|code_of_conduct|agents|404)\.\w+$/i;
const DOCUMENT = /\.(docx?|odt|rtf|pages|xlsx?|ods|numbers|html?|txt|rst|org|adoc|tex|ipynb|enex|epub|canvas|astro)$/i;
const DATA = /\.(csv|tsv|json|xml)$/i;
// Notion adds a table of each database's pages, which say the same.
const NOTION_TABLE = / [\da-f]{32}(_all)?\.csv$/;

/** @param {Source[]} files @param {import("./notes.mjs").Notes} notes */
export function choose(files, notes) {
  const [config] = files
    .filter(({ name }) => SITE.test(name) && !name.includes("node_modules/"))
    .sort((a, b) => a.name.length - b.name.length);
  const root = config?.name.replace(/[^/]*$/, "");
  const isVault = files.some(({ name }) => name.includes(".obsidian/"));
  /** @type {Record<"writing" | "data" | "media" | "manifests", Source[]>} */
  const chosen = { writing: [], data: [], media: [], manifests: [] };

  for (const file of files) {
    const { name, isPacked } = file;
    const inSite = root !== undefined && name.startsWith(root) ? name.slice(root.length) : undefined;
    const isWriting = MARKDOWN.test(name) || /(^|\/)(_posts|_drafts|content)\/.*\.html?$/.test(name);
    const isMachinery =
      /(^|\/)node_modules\//.test(name) ||
      MACHINERY.test(inSite ?? "") ||
      (isVault && /(^|\/)_?templates\//i.test(name));

    if (!isPacked) chosen[isMedia(name) ? "media" : "writing"].push(file);
    else if (/(^|\/)\./.test(name.replace(OWN_POST, ""))) void (isWriting && notes.add(NOTE.deleted, name));
    else if (MANIFEST.test(name) || OWN_FILE.test(name)) chosen[MANIFEST.test(name) ? "manifests" : "media"].push(file);
    else if (isMachinery || NOTION_TABLE.test(name)) notes.add(isMachinery ? NOTE.machinery : NOTE.tables, name);
    else if (isWriting) chosen.writing.push({ ...file, isInVault: isVault });
    else if (isMedia(name)) chosen.media.push(file);
    else if (DATA.test(name) && inSite === undefined) chosen.data.push(file);
    else
      notes.add(
        DOCUMENT.test(name) && !/^(robots\.txt|src\/(?!content))/.test(inSite ?? "") ? NOTE.documents : NOTE.others,
        name,
      );
  }
  return chosen;
}

/** Leaves out the TextBundles that Bear marks as trashed. @type {(files: Source[], notes: import("./notes.mjs").Notes, take: (bytes: number) => void) => Promise<Source[]>} */
export async function withoutTrashed(files, notes, take) {
  /** @param {string} name */
  const bundleOf = (name) => /^.*\.textbundle\//.exec(name)?.[0];
  const trashed = new Set();
  for (const { name, size, read } of files.filter(({ name }) => name.endsWith(".textbundle/info.json"))) {
    take(size);
    if (!/"trashed"\s*:\s*(1|true)/.test(`${await read()}`)) continue;
    trashed.add(bundleOf(name));
    notes.add(NOTE.trashed, name.replace(/\.textbundle.*/, ""));
  }
  return files.filter(({ name }) => !trashed.has(bundleOf(name)));
}
