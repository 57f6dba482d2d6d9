import { existsSync, readdirSync, readFileSync } from "node:fs";
import pluralize from "pluralize";

const words = (text: string) => text.split(" ");

// Postgres's reserved words, then PostgREST's.
export const SQL_WORDS = words(
  "all analyse analyze and any array as asc asymmetric authorization binary both case cast check collate collation column concurrently constraint create cross current_catalog current_date current_role current_schema current_time current_timestamp current_user default deferrable desc distinct do else end except false fetch for foreign freeze from full grant group having ilike in initially inner intersect into is isnull join lateral leading left like limit localtime localtimestamp natural not notnull null offset on only or order outer overlaps placing primary references returning right select session_user similar some symmetric system_user table tablesample then to trailing true union unique user using variadic verbose when where window with xmin xmax cmin cmax ctid tableoid columns on_conflict count",
);
export const OWN_COLUMNS = words(
  "id workspace workspace_id user_id author_id version created_at updated_at idempotency_key idempotency_request row_name row_words constructor",
);
// JavaScript's reserved words, then names that the generated code uses itself.
const CODE_WORDS = words(
  "arguments await break case catch class const continue debugger default delete do else enum eval export extends false finally for function if implements import in instanceof interface let new null package private protected public return static super switch this throw true try typeof var void while with yield id db data scope input params props base version cursor workspace changes target once page size limit removed error test user stranger setting row within",
);

const capital = (text: string) => text[0]!.toUpperCase() + text.slice(1);

export function spellings(snake: string) {
  const [spaced, camel] = [
    snake.replaceAll("_", " "),
    snake.replace(/_(.)/g, (_all, letter: string) => letter.toUpperCase()),
  ];
  return { snake, camel, pascal: capital(camel), kebab: snake.replaceAll("_", "-"), spaced, label: capital(spaced) };
}

export type Names = ReturnType<typeof namesOf>;

/** The table of a resource that the project has. Its plural may have been chosen, so its migration is asked. */
export function existingTable(singular: string) {
  const audited = new RegExp(
    String.raw`on public\.(\w+)\s+for each row execute function private\.audit_change\('${singular}'\)`,
  );
  return readdirSync("supabase/migrations")
    .filter((file) => file.endsWith(".sql"))
    .map((file) => audited.exec(readFileSync(`supabase/migrations/${file}`, "utf8"))?.[1])
    .findLast((table) => table && existsSync(`lib/${table.replaceAll("_", "-")}`));
}

function snakeOf(given: string, what: string) {
  if (!/^[a-z]+([_-][a-z]+)*$/.test(given) || given.length > 24 + (what === "a plural" ? 3 : 0))
    throw new Error(`"${given}" is not ${what}. Use up to 24 lower-case letters and underscores.`);
  return given.replaceAll("-", "_");
}

/** Each spelling of a resource's name, for one and for many, and `variable`, which holds one row in generated code. */
export function namesOf(given: string, givenPlural?: string) {
  const one = spellings(snakeOf(given, "a resource's name"));
  const chosen = givenPlural === undefined ? existingTable(one.snake) : snakeOf(givenPlural, "a plural");
  const [plural, singular] = [pluralize.plural(one.snake), pluralize.singular(one.snake)];
  // It looks like a plural already, as "specimens" is and "specimen" is not. "News" is its own singular too.
  const looksPlural = plural === one.snake && singular !== one.snake;
  if (!chosen && looksPlural && plural.endsWith("s"))
    throw new Error(`Give the name in the singular, as in ${singular}. If it is one, add --plural.`);
  const many = spellings(chosen ?? (looksPlural ? `${plural}s` : plural));
  if ([...CODE_WORDS, ...SQL_WORDS].includes(many.snake))
    throw new Error(`"${many.snake}" is reserved. Add --plural ${one.snake}_items, or choose another name.`);
  return { one, many, variable: CODE_WORDS.includes(one.camel) ? `${one.camel}Row` : one.camel };
}

/** The column of a field that lists ids: tags has tag_ids. */
export const listColumn = (name: string) => `${pluralize.singular(name)}_ids`;
