// Finds the records in a text. Judging their values is left to read.ts.
import { Readable } from "node:stream";
import { setImmediate as letOthersRun } from "node:timers/promises";
import { parse as parseCsv } from "csv-parse";
import { parse as parseYaml } from "yaml";
import { unescapeCell } from "../csv";
import { Unreadable } from "./decode";

export interface Entry {
  where: string;
  cells: [name: string, value: unknown][];
  problem?: string;
}

const SPELLINGS = {
  title: /^(post)?title$|^headline$/,
  body: /^(post)?(body|content)$|^(text|markdown)$/,
  status: /^(post)?status$/,
  created_at: /^(created(at|on|date)?|(post)?date|datecreated)$/,
  updated_at: /^(updated|modified|lastmod)(at|on)?$/,
};

export type FieldName = keyof typeof SPELLINGS;

export function fieldFor(heading: string) {
  const plain = heading
    .slice(0, 60)
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
  return (Object.keys(SPELLINGS) as FieldName[]).find((field) => SPELLINGS[field].test(plain));
}

async function* csvRows(text: string, delimiter: string, isLenient = false) {
  const bytes = Buffer.from(text);
  async function* slices() {
    for (let start = 0; start < bytes.length; start += 65_536) {
      yield bytes.subarray(start, start + 65_536);
      await letOthersRun();
    }
  }
  // Only the search for the header is lenient. In the rows, one stray quote could silently join two posts.
  const parser = parseCsv({
    delimiter,
    record_delimiter: "\n",
    relax_column_count: true,
    relax_quotes: isLenient,
    skip_records_with_error: isLenient,
    trim: true,
  });
  let number = 0;
  for await (const row of Readable.from(slices()).pipe(parser)) yield { row: row as string[], number: ++number };
}

/** The row that names the columns, and the delimiter under which it names the most. A title line may stand above it. */
async function findHeader(text: string) {
  let best: { row: string[]; number: number; delimiter: string; known: number } | undefined;
  for (const delimiter of [",", ";", "\t", "|"]) {
    try {
      for await (const { row, number } of csvRows(text.slice(0, 20_000), delimiter, true)) {
        const known = row.filter((cell) => fieldFor(cell) && !/[,;\t|]/.test(cell)).length;
        const isHeader = row.some((cell) => fieldFor(cell) === "title");
        if (isHeader && known > (best?.known ?? 0)) best = { row, number, delimiter, known };
        if ((isHeader && known > 1) || number > 20) break;
      }
    } catch {
      // Not this delimiter, or a cell that runs past the part that we look at.
    }
  }
  if (!best) throw new Unreadable('It has no header row with a "title" column.');
  return best;
}

export async function* csvEntries(text: string, notes: Set<string>): AsyncIterable<Entry> {
  const header = await findHeader(text);
  if (header.number > 1) notes.add(`The header is row ${header.number}. What stands above it is left out.`);
  const width = header.row.findLastIndex((name) => name.trim()) + 1;
  try {
    for await (const { row, number } of csvRows(text, header.delimiter)) {
      if (number <= header.number || row.every((cell) => !cell.trim())) continue;
      const problem = row.slice(width).some((cell) => cell.trim())
        ? `It has more cells than the header. Put quotes around text that holds a ${JSON.stringify(header.delimiter)}.`
        : row.join() === header.row.join()
          ? "It repeats the header. Remove it."
          : undefined;
      if (row.length < width) notes.add(`Some rows have fewer cells than the header. The missing ones count as empty.`);
      yield {
        where: `row ${number}`,
        problem,
        cells: header.row.slice(0, width).map((name, index) => [name, unescapeCell(row[index] ?? "")]),
      };
    }
  } catch (error) {
    throw new Unreadable(
      `It is not valid CSV: a quote is missing or out of place. ${(error as Error).message.slice(0, 200)}`,
    );
  }
}

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export function* jsonEntries(text: string): Iterable<Entry> {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    throw new Unreadable(`It is not valid JSON. ${(error as Error).message.slice(0, 200)}`);
  }
  const items: unknown[] = [isRecord(data) ? (data.posts ?? data.data ?? data) : data].flat();
  for (const [index, item] of items.entries()) {
    yield {
      where: `item ${index + 1}`,
      cells: isRecord(item) ? Object.entries(item) : [],
      problem: isRecord(item) ? undefined : "It is not an object.",
    };
  }
}

export function markdownEntry(text: string, fileName: string): Entry {
  const front = /^\s*---[ \t]*\n((?:[^]*?\n)?)(?:---|\.\.\.)[ \t]*(?:\n\n?|$)/.exec(text.slice(0, 20_000));
  if (!front && /^\s*(---|\+\+\+)[ \t]*\n/.test(text))
    throw new Unreadable("Its front matter must be YAML, between two lines of ---.");
  let fields: unknown;
  try {
    // The failsafe schema keeps every value as text, so the title 1.10 does not become 1.1.
    fields = parseYaml(front?.[1] ?? "", { schema: "failsafe", logLevel: "error" }) || {};
  } catch (error) {
    throw new Unreadable(`Its front matter is not valid YAML. ${(error as Error).message.split("\n")[0]}`);
  }
  if (!isRecord(fields)) throw new Unreadable("Its front matter must be lines of `name: value`.");

  const cells: Entry["cells"] = Object.entries(fields);
  const body = text.slice(front?.[0].length ?? 0);
  if (!cells.some(([name]) => fieldFor(name) === "title"))
    cells.push(["title", /^\s*# +(.+)/.exec(body)?.[1] ?? fileName.replace(/^.*\/|\.\w+$/g, "")]);
  return { where: "", cells: [...cells, ["body", body]] };
}
