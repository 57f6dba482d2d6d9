// Which folder of supabase/schema an object is in: its feature's, its part's of the core, or `other`.
import { readFileSync } from "node:fs";
import { featuresIn, manifestOf, manifestPath, manifestWith } from "../project/manifest.mjs";
import { isMigration, jsonText, readProject } from "../project/tree.mjs";
import type { DescribedObject } from "./origins";

const PARTS_FILE = "supabase/parts.json";
const OTHER = "other";

type Parts = Record<string, { migrations: string[]; objects?: string[] }>;
const readParts = (): Parts => JSON.parse(readFileSync(PARTS_FILE, "utf8"));

export function readOwners() {
  const project = readProject();
  const features = featuresIn(project).map((name) => {
    const { migrations, tables, functions = [] } = manifestOf(project, name);
    return {
      folder: `features/${name}`,
      migrations,
      objects: [...tables, ...functions, `${name.replaceAll("-", "_")}:`],
    };
  });
  const core = Object.entries(readParts()).map(([name, part]) => ({
    folder: `core/${name}`,
    ...part,
    objects: part.objects ?? [],
  }));
  return [...core, ...features];
}

/**
 * Whoever lists an object by name owns it, and a feature owns the permissions with its prefix. Any other object goes
 * with the first listed migration that made it.
 */
export function folderOf(owners: ReturnType<typeof readOwners>, { subject, madeIn }: DescribedObject) {
  const makers = madeIn.flatMap((file) =>
    owners.filter(({ migrations }) => migrations.some((name) => isMigration(file, name))),
  );
  const name = subject.replace(/:.*/, ":");
  return (owners.find(({ objects }) => objects.includes(name)) ?? makers[0])?.folder ?? OTHER;
}

export function requireOwner(folder: string) {
  const folders = [...readOwners().map((owner) => owner.folder), OTHER];
  if (!folders.includes(folder))
    throw new Error(
      `Nothing was written, because ${folder} is not one of the schema's folders: ${folders.join(", ")}.`,
    );
}

/** The file that has to list a folder's new migration, and its text with that added. Nothing lists those of `other`. */
export function listing(folder: string, migration: string): [path: string, text: string] | undefined {
  if (folder === OTHER) return undefined;
  const [group, name = ""] = folder.split("/");
  if (group === "features") return [manifestPath(name), manifestWith(readProject(), name, migration)];
  const parts = readParts();
  parts[name]!.migrations.push(migration);
  return [PARTS_FILE, jsonText(parts)];
}
