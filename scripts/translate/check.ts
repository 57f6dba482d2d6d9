// What is wrong in a catalogue, by line.
import { readFileSync } from "node:fs";
import { po } from "gettext-parser";
import { type Entry, keyOf, readEntries } from "@/lib/i18n/files";
import { problemOf } from "@/lib/i18n/icu";

/** The parser keeps no positions, so each paragraph of the file is parsed by itself. */
function paragraphsOf(path: string) {
  const text = readFileSync(path, "utf8");
  return [...text.matchAll(/(?:^[^\S\n]*\S.*\n?)+/gm)].map(({ 0: paragraph, index }) => {
    const line = text.slice(0, index + Math.max(0, paragraph.search(/^msgstr/m))).split("\n").length;
    try {
      const contexts = Object.entries(po.parse(paragraph, { validation: true }).translations);
      return {
        line,
        keys: contexts.flatMap(([context, entries]) => Object.keys(entries).map((english) => keyOf(context, english))),
      };
    } catch {
      return { line, keys: [] as string[], isBroken: true };
    }
  });
}

/** A catalogue's entries, and its problems. With a file that cannot be parsed, there are no entries. */
export function checkCatalogue(path: string, isForClient: (entry: Entry) => boolean) {
  let paragraphs: ReturnType<typeof paragraphsOf> | undefined;
  const all = () => (paragraphs ??= paragraphsOf(path));
  try {
    const entries = readEntries(path);
    const problems = entries.flatMap((entry) => {
      const problem = entry.translation && problemOf(entry.english, entry.translation, isForClient(entry));
      if (!problem) return [];
      const line = all().find(({ keys }) => keys.includes(keyOf(entry.context, entry.english)))?.line;
      return `${path}:${line ?? 1}: ${problem} The English is ${JSON.stringify(entry.english)}`;
    });
    return { entries, problems };
  } catch (error) {
    const { message, lineNumber } = error as Error & { lineNumber?: number };
    const seen = new Set<string>();
    const first = all().find(({ keys, isBroken }) => isBroken || keys.some((key) => seen.has(key) || !seen.add(key)));
    return {
      entries: undefined,
      problems: [`${path}:${first?.line ?? lineNumber ?? 1}: ${message.replace(/ at line \d+/, "")}`],
    };
  }
}
