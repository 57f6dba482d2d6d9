// The catalogues are locales/shipped/LANGUAGE/FEATURE.po, which upgrades replace, and locales/own/…, which they never touch.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { po } from "gettext-parser";

/** An entry of the later one wins. */
export const SHELVES = ["shipped", "own"] as const;

/** `term` names something, `role` is a role's name, and a sentence has neither. */
export type Context = "" | "term" | "role";

export interface Entry {
  context: string;
  english: string;
  /** Empty if it has none yet. */
  translation: string;
  /** `client`: sent to the browser. `finished`: recognized in finished English. `fuzzy`: not to be used yet. */
  flags: string[];
  /** A translator's own note. */
  note?: string;
}

export const keyOf = (context: string, english: string) => (context ? `${context}\u0004${english}` : english);

const inProject = (path: string) => join(/* turbopackIgnore: true */ process.cwd(), path);
const namesIn = (dir: string) => (existsSync(inProject(dir)) ? readdirSync(inProject(dir)).sort() : []);

/** The languages that have a folder on either shelf. */
export const cataloguedLanguages = () =>
  [...new Set(SHELVES.flatMap((shelf) => namesIn(`locales/${shelf}`)))].filter((name) =>
    /^[a-z]{2,3}(-\w+)*$/.test(name),
  );

/** The paths of a language's catalogues on a shelf. */
export const filesOf = (shelf: (typeof SHELVES)[number], language: string) =>
  namesIn(`locales/${shelf}/${language}`).flatMap((name) =>
    name.endsWith(".po") ? `locales/${shelf}/${language}/${name}` : [],
  );

/** Throws if the file is not a valid PO file. */
export function readEntries(path: string): Entry[] {
  const text = readFileSync(inProject(path), "utf8").replace(/^\uFEFF/, "");
  return Object.entries(po.parse(text, { validation: true }).translations).flatMap(([context, entries]) =>
    Object.values(entries)
      .filter(({ msgid }) => msgid)
      .map(({ msgid, msgstr, comments }) => ({
        context,
        english: msgid,
        translation: msgstr[0] ?? "",
        flags: comments?.flag?.split(/[,\s]+/).filter(Boolean) ?? [],
        note: comments?.translator,
      })),
  );
}
