// Every message of the project, with the catalogues that it belongs in.
import { posix } from "node:path";
import { keyOf } from "@/lib/i18n/files";
import { isFlat, parseMessage } from "@/lib/i18n/icu";
import { matchersFor } from "@/lib/i18n/recognize";
import { featuresIn, manifestOf } from "../project/manifest.mjs";
import { isWithin, textOf, type Tree } from "../project/tree.mjs";
import { type Found, importsIn, messagesIn } from "./code";
import { refusalsIn, rolesIn } from "./sql";

export interface Used extends Pick<Found, "context" | "english"> {
  /** Whether it must be recognized in finished English. */
  isFinished: boolean;
  /** The catalogues whose features use it in a client component. */
  sentWith: Set<string>;
  /** For each catalogue, the first file of its feature that has it. */
  places: Map<string, string>;
}

const isSource = (path: string) =>
  /^(app|components|lib)\/.*\.(tsx?|mjs)$/.test(path) && !/\.test\.ts$|^lib\/db\/types/.test(path);

/** The client components, and all that they import. */
function clientFiles(tree: Tree) {
  const has = (path: string, directive: string) => new RegExp(`^"use ${directive}"`, "m").test(textOf(tree, path));
  const files = new Set([...tree.keys()].filter((path) => isSource(path) && has(path, "client")));
  for (const path of files)
    for (const source of importsIn(textOf(tree, path))) {
      const stem = source.startsWith("@/") ? source.slice(2) : posix.join(posix.dirname(path), source);
      const file = ["", ".ts", ".tsx", "/index.ts"].map((ending) => stem + ending).find((name) => tree.has(name));
      if (file && !has(file, "server")) files.add(file);
    }
  return files;
}

/** The feature that a line is marked for, by itself or in a run of lines. */
function markAt(lines: string[], line: number) {
  const last = lines.slice(0, line).findLast((text) => /feature:[\w-]+ [{}]/.test(text));
  return (/feature:([\w-]+)$/.exec(lines[line - 1] ?? "") ?? /feature:([\w-]+) \{/.exec(last ?? ""))?.[1];
}

function whyUnusable({ english, context }: Found, isClient: boolean) {
  try {
    if (!isFlat(parseMessage(english)) && isClient)
      return "A client component can use no plural and no tag. Pass it finished text.";
  } catch {
    return context ? "A name cannot hold braces or tags." : "It is not a valid ICU message.";
  }
}

export function extract(tree: Tree) {
  const features = featuresIn(tree).map((name) => ({ name, ...manifestOf(tree, name) }));
  const ownerOf = (path: string) =>
    features.find(({ name, paths }) =>
      [...paths, `supabase/schema/features/${name}`].some((place) => isWithin(path, place)),
    )?.name;
  const [used, problems, inBrowser] = [new Map<string, Used>(), [] as string[], clientFiles(tree)];

  function add(path: string, found: Found, owner = ownerOf(path) ?? "core") {
    const { context, english, isFinished, line } = found;
    const isClient = inBrowser.has(path) && !context && !isFinished;
    const problem = whyUnusable(found, isClient);
    if (problem) return void problems.push(`${path}:${line}: ${problem} ${JSON.stringify(english)}`);
    const key = keyOf(context, english);
    if (!used.has(key)) used.set(key, { context, english, isFinished: false, sentWith: new Set(), places: new Map() });
    const message = used.get(key)!;
    if (isFinished) message.isFinished = true;
    if (isClient) message.sentWith.add(owner);
    if (!message.places.has(owner)) message.places.set(owner, path);
  }

  const paths = [...tree.keys()].sort();
  for (const path of paths.filter(isSource)) {
    const lines = textOf(tree, path).split("\n");
    for (const found of messagesIn(path, textOf(tree, path))) add(path, found, markAt(lines, found.line));
  }
  const declared = [...used.values()].filter(({ context }) => !context).map(({ english }) => english);
  for (const path of paths.filter((name) => /^supabase\/(schema|migrations)\/.*\.sql$/.test(name))) {
    const sql = textOf(tree, path);
    for (const found of rolesIn(sql)) add(path, found);
    for (const found of path.includes("/functions/") ? refusalsIn(sql) : []) {
      const [matcher] = found.isFinished ? matchersFor(found.english) : [];
      if (!matcher || !declared.some((english) => matcher.match(english))) add(path, found);
    }
  }
  return { used, problems };
}

/** The catalogues that hold a message, each with its flags there. What the core has, no feature needs, unless its browser does. */
export const placesOf = ({ places, sentWith, isFinished }: Used) =>
  [...places]
    .filter(([owner]) => owner === "core" || !places.has("core") || (sentWith.has(owner) && !sentWith.has("core")))
    .map(([owner, path]) => ({
      owner,
      path,
      flags: [sentWith.has(owner) ? "client" : [], isFinished ? "finished" : []].flat(),
    }));
