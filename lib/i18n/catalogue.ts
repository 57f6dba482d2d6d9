import { log } from "../log";
import { singleton } from "../singleton";
import { cataloguedLanguages, type Entry, filesOf, keyOf, readEntries, SHELVES } from "./files";
import { accented, parseMessage, type Parts, problemOf } from "./icu";
import { PSEUDO } from "./languages";

export interface Message extends Pick<Entry, "english" | "flags"> {
  parts: Parts;
}

/** A language's usable translations, by keyOf(). */
export type Catalogue = Map<string, Message>;

function entriesIn(path: string) {
  try {
    return readEntries(path);
  } catch (err) {
    log.error({ err, path }, "a catalogue cannot be read, so its messages stay in English");
    return [];
  }
}

function read(language: string) {
  const catalogue: Catalogue = new Map();
  for (const shelf of SHELVES)
    for (const path of (language === PSEUDO ? cataloguedLanguages() : [language]).flatMap((each) =>
      filesOf(shelf, each),
    ))
      for (const { context, english, translation: given, flags: own } of entriesIn(path)) {
        const [key, translation] = [keyOf(context, english), language === PSEUDO ? english : given];
        const earlier = catalogue.get(key);
        const flags = [...new Set([...(earlier?.flags ?? []), ...own])];
        if (!translation || (own.includes("fuzzy") && language !== PSEUDO)) continue;
        const problem = problemOf(english, translation, flags.includes("client"));
        if (problem) log.warn({ path, english, problem }, "a translation is not used");
        else
          catalogue.set(key, {
            english,
            flags,
            parts: language === PSEUDO ? accented(english) : parseMessage(translation),
          });
      }
  return catalogue;
}

// The development server reads them again, so that an edit shows on the next page.
const KEPT_MS = process.env.NODE_ENV === "development" ? 2000 : Infinity;
const loaded = singleton("catalogues", () => new Map<string, { catalogue: Catalogue; at: number }>());

export function catalogueOf(language: string) {
  const known = loaded.get(language);
  if (known && Date.now() - known.at < KEPT_MS) return known.catalogue;
  const catalogue = read(language);
  loaded.set(language, { catalogue, at: Date.now() });
  return catalogue;
}

/** Remembers what is made from a catalogue, for as long as that is in use. */
export function derived<Value>(make: (catalogue: Catalogue) => Value) {
  const made = new WeakMap<Catalogue, Value>();
  return (catalogue: Catalogue) => made.get(catalogue) ?? made.set(catalogue, make(catalogue)).get(catalogue)!;
}
