import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { parseArgs } from "node:util";
import { cataloguedLanguages, filesOf } from "@/lib/i18n/files";
import { LANGUAGES, nameOf } from "@/lib/i18n/languages";
import { command } from "../cli";
import { readProject } from "../project/tree.mjs";
import { extract } from "./extract";
import { updateLanguage } from "./update";

const USAGE = "Usage: npm run translate -- [add LANGUAGE] [--check] [--strict]";
const BRAND = "lib/brand.ts";
const SHOWN = 10;

function tagOf(given = "") {
  try {
    const [tag] = Intl.getCanonicalLocales(given);
    if (Intl.PluralRules.supportedLocalesOf(tag).length) return tag!;
  } catch {
    // Refused below.
  }
  throw new Error(`"${given}" is not a language's tag, such as fr or pt-BR.\n${USAGE}`);
}

function offer(language: string) {
  if (LANGUAGES.includes(language)) return;
  const [text, list] = [
    readFileSync(BRAND, "utf8"),
    `languages: [${[...LANGUAGES, language].map((tag) => `"${tag}"`).join(", ")}]`,
  ];
  const changed = text.replace(/languages: \[[^\]]*\]|(export const brand = \{\n)/g, (_all, opening) =>
    !opening ? list : /languages: \[/.test(text) ? opening : `${opening}  ${list},\n`,
  );
  if (changed === text) throw new Error(`Add this to \`brand\` in ${BRAND}, then run this again:\n  ${list},`);
  writeFileSync(BRAND, changed);
  console.log(`${nameOf(language)} is now offered, in ${BRAND}.`);
}

function list(heading: string, items: string[]) {
  if (!items.length) return;
  const rest = items.length > SHOWN ? [`and ${items.length - SHOWN} more`] : [];
  console.log([`  ${heading}:`, ...items.slice(0, SHOWN), ...rest].join("\n    "));
}

await command(async () => {
  const options = { check: { type: "boolean" }, strict: { type: "boolean" } } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const [verb, given, ...more] = positionals;
  if (verb && (verb !== "add" || more.length || values.check)) throw new Error(USAGE);
  const added = verb ? [tagOf(given)] : [];
  added.forEach(offer);

  // Only a project that was made from the starter names the commit that it came from.
  const shelf = JSON.parse(readFileSync("package.json", "utf8")).palisade ? "own" : "shipped";
  const { used, problems } = extract(readProject());
  const written = cataloguedLanguages().filter(
    (language) => filesOf(shelf, language).length || filesOf("own", language).length,
  );
  let isComplete = true;
  for (const language of new Set([...LANGUAGES, ...added, ...written])) {
    const { files, missing, unused, problems: own } = updateLanguage(language, used, shelf);
    const stale = files.filter(
      ({ path, text }) => text !== (existsSync(path) ? readFileSync(path, "utf8") : undefined),
    );
    problems.push(...own);
    isComplete &&= !missing.length && !unused.length && !(values.check && stale.length);
    if (language !== "en")
      console.log(`${language}: ${used.size - missing.length} of ${used.size} messages are translated`);
    list("Missing, and so in English", missing);
    list("Unused", unused);
    list(
      values.check ? "Out of date, so run `npm run translate`" : "Written",
      stale.map(({ path, text }) => (text ? path : `${path} (no entries left, so removed)`)),
    );
    for (const { path, text } of values.check ? [] : stale) {
      mkdirSync(dirname(path), { recursive: true });
      if (text) writeFileSync(path, text);
      else rmSync(path);
    }
  }
  if (problems.length) throw new Error(problems.join("\n"));
  if (values.strict && !isComplete) throw new Error("The catalogues are not complete.");
});
