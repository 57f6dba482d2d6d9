// What each release of the generator wrote for a resource. `name` is the resource's folder, such as line-items.
import { edit, migrationPath, migrationsIn, textOf } from "./tree.mjs";

/** @typedef {import("./tree.mjs").Tree} Tree */

/** The folders and files that it writes, and that hold nothing else. @type {(name: string, isPersonal: boolean) => string[]} */
export function generatedPaths(name, isPersonal) {
  const home = `${isPersonal ? "account" : "w/[workspace]"}/${name}`;
  return [
    `lib/${name}`,
    `components/${name}`,
    `app/(app)/${home}`,
    `app/api/${home}/csv`,
    ...(isPersonal ? [] : [`app/api/v1/${name}`]),
    `e2e/${name}.spec.ts`,
    `supabase/tests/features/${name}.ts`,
  ];
}

/** The migration that made its table, and those that added a field. A name alone does not count. @type {(tree: Tree, name: string) => string[]} */
export function generatedMigrations(tree, name) {
  const table = name.replaceAll("-", "_");
  return migrationsIn(tree).filter((file) => {
    const [subject, text] = [file.replace(/^\d+_|\.sql$/g, ""), textOf(tree, migrationPath(file))];
    return subject === table
      ? text.includes(`create table public.${table} (`)
      : subject.startsWith(`${table}_`) && text.split(/\r?\n/).includes(`alter table public.${table}`);
  });
}

/** The first release wrote no feature.ts, so its resources are known by a policy that only the generator names so. @type {(tree: Tree, name: string) => boolean} */
export const isGenerated = (tree, name) =>
  generatedMigrations(tree, name).some((file) =>
    textOf(tree, migrationPath(file)).includes('create policy "Their writers change '),
  );

/** Takes out the entries that the first release added to the core's lists. @type {(tree: Tree, name: string) => void} */
export function withoutListed(tree, name) {
  const api = `${name.replace(/-(.)/g, (_all, letter) => letter.toUpperCase())}Api`;
  /** @type {(path: string, entry: string) => void} */
  const drop = (path, entry) => edit(tree, path, (text) => text.replace(new RegExp(entry, "m"), ""));
  drop("components/shell/navigation.ts", `^ *\\{\\s*(path: "|href: "/account/)${name}",[^{}]*\\},\\n`);
  drop("lib/api/operations.ts", `^import \\{ ${api} \\} from "../${name}/api";\\n`);
  drop("lib/api/operations.ts", `^ *\\.{3}${api},\\n`);
  drop("supabase/tests/samples.ts", `^ {2}${name.replaceAll("-", "_")}: \\{(.*\\},\\n|\\n[^]*?^ {2}\\},\\n)`);
}
