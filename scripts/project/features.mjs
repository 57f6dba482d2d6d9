// Takes a feature's files, lines and dependencies out of a tree. docs/removing.md has the conventions that this follows.
import { posix } from "node:path";
import { edit, jsonText, textOf } from "./tree.mjs";

/** @typedef {import("./tree.mjs").Tree} Tree */
/** @typedef {{ paths?: string[], tables?: string[], warning?: string }} Removal */

const CODE = /\.(tsx?|mjs)$/;

/** @param {Tree} tree */
export const featuresIn = (tree) =>
  [...tree.keys()].flatMap((path) => /^lib\/([^/]+)\/feature\.ts$/.exec(path)?.[1] ?? []);

/** @type {(tree: Tree, name: string) => Removal} */
export const removalOf = (tree, name) => JSON.parse(textOf(tree, `lib/${name}/removal.json`) || "{}");

/** @type {(tree: Tree, name: string) => string[]} */
function filesOf(tree, name) {
  const named = new RegExp(
    `^(lib/|components/|app/api/v1/|app/\\(app\\)/(account|w/\\[workspace\\](/settings)?)/|docs/|e2e/([^/]+/)?|supabase/tests/features/)${name}(/|\\.)|^app/api/(account|w/\\[workspace\\])/${name}/csv/`,
  );
  const listed = removalOf(tree, name).paths ?? [];
  return [...tree.keys()].filter((path) => named.test(path) || listed.some((own) => `${path}/`.startsWith(`${own}/`)));
}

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
function withoutMarked(text, name) {
  const mark = `(?://|#|<!--|/\\*) feature:${name}`;
  const left = text
    .replace(new RegExp(`^.*${mark} \\{[^]*?${mark} \\}.*\\n`, "gm"), "")
    .replace(new RegExp(`^.*${mark}( -->)?\\n`, "gm"), "");
  return left === text ? text : left.replace(/\n{3,}/g, "\n\n").replace(/\n\n$/, "\n");
}

/** Changes the tree, and returns the paths of the files that went. @type {(tree: Tree, name: string) => string[]} */
export function stripFeature(tree, name) {
  const gone = filesOf(tree, name);
  const used = new Set(gone.flatMap((path) => importsOf(tree, path)));
  for (const path of gone) tree.delete(path);

  for (const path of [...tree.keys()].filter((path) => /\.(tsx?|mjs|md|example)$/.test(path))) {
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
