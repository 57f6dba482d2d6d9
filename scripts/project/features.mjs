// Takes a feature's files, lines and dependencies out of a tree. docs/removing.md says what counts as its own.
import { posix } from "node:path";
import { withoutListed } from "./generated.mjs";
import { featuresIn, manifestOf, manifestPath } from "./manifest.mjs";
import { edit, isWithin, jsonText, textOf } from "./tree.mjs";

/** @typedef {import("./tree.mjs").Tree} Tree */

const CODE = /\.(tsx?|mjs)$/;

/** What a file imports: packages by their name, and our own files by their path. @type {(tree: Tree, path: string) => string[]} */
function importsOf(tree, path) {
  if (!CODE.test(path)) return [];
  return [...textOf(tree, path).matchAll(/(?:^import |from |import\()"([^"]+)"/gm)].map(([, source = ""]) => {
    if (source.startsWith("@/")) return source.slice(2);
    return source.startsWith(".")
      ? posix.join(posix.dirname(path), source)
      : (/^(@[^/]+\/)?[^/]+/.exec(source)?.[0] ?? source);
  });
}

/** Drops each line that is marked as the feature's, and each run of lines between its two marks. @type {(text: string, name: string) => string} */
export function withoutMarked(text, name) {
  const mark = `(?://|#|<!--|/\\*) feature:${name}`;
  const left = text
    .replace(new RegExp(`^.*${mark} \\{[^]*?${mark} \\}.*\\n`, "gm"), "")
    .replace(new RegExp(`^.*${mark}( -->)?\\n`, "gm"), "");
  return left === text ? text : left.replace(/\n{3,}/g, "\n\n").replace(/\n\n$/, "\n");
}

/** Changes the tree, and returns the paths of the files that went. @type {(tree: Tree, name: string) => string[]} */
export function stripFeature(tree, name) {
  const { paths } = manifestOf(tree, name);
  /** @param {string} path */
  const isOwn = (path) => paths.some((place) => isWithin(path, place));
  const catalogue = new RegExp(`^locales/[^/]+/[^/]+/${name}\\.po$`);
  const gone = [...tree.keys()].filter((path) => isOwn(path) || catalogue.test(path));
  if (!tree.has(`lib/${name}/feature.ts`)) withoutListed(tree, name);
  const used = new Set(gone.flatMap((path) => importsOf(tree, path)));
  for (const path of gone) tree.delete(path);
  // A test of two features together is listed by both.
  for (const other of featuresIn(tree))
    edit(tree, manifestPath(other), (text) => {
      const manifest = JSON.parse(text);
      const left = manifest.paths?.filter((/** @type {string} */ path) => !isOwn(path));
      return left?.length === manifest.paths?.length ? text : jsonText({ ...manifest, paths: left });
    });

  for (const path of [...tree.keys()].filter((path) =>
    /\.(tsx?|mjs|md|example)$|^supabase\/tests\/.*\.sql$/.test(path),
  )) {
    /** @param {string} line */
    const linksToGone = (line) =>
      [...line.matchAll(/\]\(([^)#]+)/g)].some(([, to = ""]) => gone.includes(posix.join(posix.dirname(path), to)));
    edit(tree, path, (text) => withoutMarked(text, name));
    // An image, or an item of a list or a table, goes with what it links to.
    if (path.endsWith(".md"))
      edit(tree, path, (text) =>
        text.replace(/^(- |\| |!).*\n( {2}.*\n)*/gm, (item) => (linksToGone(item) ? "" : item)),
      );
  }
  edit(tree, "lib/features.ts", (text) => {
    const [line = "", identifier] = new RegExp(`import \\{ (\\w+) \\} from "./${name}/feature";\\n`).exec(text) ?? [];
    return text.replace(line, "").replace(`  ${identifier},\n`, "");
  });
  for (const path of tree.keys())
    if (/^lib\/[^/]+\/plans\.ts$/.test(path))
      edit(tree, path, (text) => text.replace(new RegExp(`\\b${name.replaceAll("-", "_")}: [\\d_]+,\\s*`, "g"), ""));
  edit(tree, "docs/asvs.csv", (text) =>
    text.replace(/^([^,]+,\d),[\w-]+,([^,]+),.*/gm, (row, id, file) =>
      gone.includes(file) ? `${id},open,,,Its evidence went with a removed feature` : row,
    ),
  );

  for (const path of tree.keys()) for (const source of importsOf(tree, path)) used.delete(source);
  edit(tree, "package.json", (text) => {
    const json = JSON.parse(text);
    for (const list of [json.dependencies, json.devDependencies])
      for (const source of used) for (const dependency of [source, `@types/${source}`]) delete list[dependency];
    for (const [script, line] of Object.entries(json.scripts))
      if (gone.some((path) => line.includes(path))) delete json.scripts[script];
    return jsonText({
      ...json,
      palisade: { ...json.palisade, without: [...new Set([...(json.palisade?.without ?? []), name])] },
    });
  });
  return gone;
}

/** The files of a tree that import any of these, which are no longer in it. @type {(tree: Tree, gone: string[]) => string[]} */
export function importersOf(tree, gone) {
  const modules = new Set(gone.flatMap((path) => [path, path.replace(/(\/index)?\.tsx?$/, "")]));
  return [...tree.keys()].filter((path) => importsOf(tree, path).some((source) => modules.has(source)));
}
