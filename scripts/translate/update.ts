// What a language's catalogues should hold, given the project's messages.
import { po } from "gettext-parser";
import { type Entry, filesOf, keyOf, SHELVES } from "@/lib/i18n/files";
import { matchersFor } from "@/lib/i18n/recognize";
import { checkCatalogue } from "./check";
import { placesOf, type Used } from "./extract";

type Written = Entry & { path?: string };

const keyFor = ({ context, english }: Pick<Entry, "context" | "english">) => keyOf(context, english);
const isUsable = (entry?: Entry) => Boolean(entry?.translation) && !entry!.flags.includes("fuzzy");

function textOf(language: string, entries: Written[], isShipped: boolean) {
  const translations: Parameters<typeof po.compile>[0]["translations"] = {};
  for (const { context, english, translation, flags, note, path } of entries)
    (translations[context] ??= {})[english] = {
      ...(context && { msgctxt: context }),
      msgid: english,
      msgstr: [translation],
      comments: { translator: note, reference: path, flag: flags.join(", ") },
    };
  const headers = {
    Language: language,
    "Content-Type": "text/plain; charset=utf-8",
    ...(isShipped && { "Last-Translator": "Model-translated, and not reviewed by a native speaker" }),
  };
  const order = ({ msgctxt = "", msgid }: { msgctxt?: string | null; msgid: string }) => `${msgctxt}\0${msgid}`;
  const sort = (a: Parameters<typeof order>[0], b: typeof a) => (order(a) < order(b) ? -1 : 1);
  return `${po.compile({ charset: "utf-8", headers, translations }, { foldLength: 0, sort }).toString().trimEnd()}\n`;
}

/** `shelf` is the one that this project writes: a fork's is "own", and the starter's "shipped". */
export function updateLanguage(language: string, used: Map<string, Used>, shelf: (typeof SHELVES)[number]) {
  const isForClient = (entry: Entry) => Boolean(used.get(keyFor(entry))?.sentWith.size);
  const read = SHELVES.flatMap((each) =>
    filesOf(each, language).map((path) => ({ path, isWritten: each === shelf, ...checkCatalogue(path, isForClient) })),
  );
  // A translated entry wins over an empty one.
  const entriesOn = (isWritten: boolean) =>
    new Map(
      read
        .flatMap((file) => (file.isWritten === isWritten ? (file.entries ?? []) : []))
        .sort((a, b) => Number(Boolean(a.translation)) - Number(Boolean(b.translation)))
        .map((entry) => [keyFor(entry), entry]),
    );
  const [written, given] = [entriesOn(true), entriesOn(false)];

  const files = new Map(read.filter(({ isWritten }) => isWritten).map(({ path }) => [path, [] as Written[]]));
  const put = (path: string, entry: Written) => files.set(path, [...(files.get(path) ?? []), entry]);
  const missing: string[] = [];
  for (const [key, message] of used) {
    const [own, shipped] = [written.get(key), given.get(key)];
    for (const [index, { owner, path, flags }] of placesOf(message).entries()) {
      // A shipped translation is enough, unless this project uses it in a way that its flags do not allow.
      const isCovered =
        language === "en" || (isUsable(shipped) && flags.every((flag) => shipped!.flags.includes(flag)));
      if (isCovered && !own?.translation) continue;
      const translation = own?.translation || shipped?.translation || "";
      const entry = {
        ...message,
        translation,
        note: own?.note,
        path,
        flags: [...(own?.flags.includes("fuzzy") ? ["fuzzy"] : []), ...flags],
      };
      put(`locales/${shelf}/${language}/${owner}.po`, entry);
      if (!index && !isUsable(entry))
        missing.push(JSON.stringify(message.english) + (message.context && ` (${message.context})`));
    }
  }

  // A sentence about one kind of row stands in for the general one, so it is in use.
  const general = [...used.values()].filter(({ english }) => /\{things?\}/.test(english));
  const shapes = general.flatMap(({ english }) => matchersFor(english));
  const unused: string[] = [];
  for (const { path, isWritten, entries = [] } of read)
    for (const entry of entries.filter((each) => isWritten && each.translation && !used.has(keyFor(each)))) {
      // A fork's work is never thrown away.
      if (shelf === "own") put(path, entry);
      if (shelf !== "own" || !shapes.some(({ match }) => match(entry.english)))
        unused.push(`${path}: ${JSON.stringify(entry.english)}`);
    }

  return {
    missing,
    unused,
    problems: read.flatMap(({ problems }) => problems),
    /** No text means that the file should go. There are none if one could not be read, since its entries would be lost. */
    files: read.every(({ entries }) => entries)
      ? [...files].map(([path, entries]) => ({
          path,
          text: entries.length ? textOf(language, entries, shelf === "shipped") : undefined,
        }))
      : [],
  };
}
