// Works out, before any row is written, where each column goes, how the file writes its values, and what it names.
import { AppError } from "../../errors";
import { isId } from "../../fields";
import { msg } from "../../i18n/marks.mjs";
import { BadCell, Evidence, valueOf } from "./cells";
import { type Field, matchColumns } from "./fields";
import { type Connection, findByKey, findByName } from "./lookups";
import { headingKey } from "./reading/headings.mjs";
import type { Cell, SheetRow } from "./reading/sheet.worker.mjs";
import { type Column, namesIn, textAt } from "./rows";
import type { RowImport, Settings } from "./schema";

/** The file's rows, a batch at a time, from the start. */
export type Batches = () => AsyncIterable<SheetRow[]>;

/** The settings, with what the person has not chosen yet. An export of ours updates its rows, where they are still there. */
export function withDefaults(
  { settings, file }: RowImport,
  fields: Field[],
): Required<Pick<Settings, "columns" | "key">> & Settings {
  const matched = matchColumns(file.headings, fields).map((name, place) =>
    name === "id" && !isId(file.examples[place]) ? "" : name,
  );
  const known = (name = "") => (fields.some((field) => field.name === name) ? name : "");
  const columns = matched.map((name, place) => (settings.columns ? known(settings.columns[place]) : name));
  return { ...settings, columns, key: known(settings.key ?? (columns.includes("id") ? "id" : "")) };
}

export function columnsOf({ file }: RowImport, fields: Field[], { columns: names = [], key }: Settings) {
  const columns = fields.flatMap((field): Column[] => {
    const place = names.indexOf(field.name);
    if (place !== names.lastIndexOf(field.name))
      throw new AppError(422, msg("Two columns go to {label}. Leave one out.", { label: field.label }));
    if (field.name === key && (place < 0 || !field.isKey))
      throw new AppError(422, msg("To update rows by {label}, choose its column.", { label: field.label }));
    const idsPlace = file.headings.findIndex(
      (heading, index) => !names[index] && headingKey(heading) === headingKey(field.name),
    );
    return place < 0 ? [] : [{ field, place, ...(field.target && idsPlace >= 0 && { idsPlace }) }];
  });
  if (!columns.some(({ field }) => field.rule))
    throw new AppError(422, msg("No heading names a field. Choose where the columns go."));
  return columns;
}

/** Reads every cell once. Gives how the file writes dates and numbers, what it leaves open, and the names in each column. */
export async function survey({ file }: RowImport, batches: Batches, columns: Column[], settings: Settings) {
  const evidence = new Evidence();
  const names = new Map(columns.filter(({ field }) => field.target).map((column) => [column, new Set<string>()]));
  for await (const batch of batches())
    for (const [, cells, problem] of batch)
      for (const column of problem ? [] : columns) {
        const { field, place, idsPlace } = column;
        if (!field.target) evidence.add(field, cells[place] ?? "");
        else
          for (const text of [textAt(cells, place), textAt(cells, idsPlace)].filter(Boolean))
            for (const name of [text, ...namesIn(field, text)]) if (name.length <= 500) names.get(column)!.add(name);
      }
  const isOwnExport = ["id", "created_at", "updated_at"].every((name) => file.headings.includes(name));
  return { ...evidence.settle(settings, isOwnExport), names };
}

/** Notes on each column the rows that its names find. */
export async function lookUp(connection: Connection, names: Iterable<[Column, Set<string>]>) {
  for (const [column, texts] of names) column.found = await findByName(connection, column.field.target!, texts);
}

/** A cell of a key's or a counter's column as the database writes it, or undefined if it is blank. */
export function keyIn(cells: Cell[], { field, place }: Column, style: Settings) {
  if (!textAt(cells, place)) return undefined;
  const value = valueOf(field, cells[place]!, style);
  if (value instanceof BadCell) return value;
  return field.rule ? `${field.rule.safeParse(value).data ?? value}` : `${value}`.toLowerCase();
}

/** Each row's key in a column, by the row's number. */
export async function keysOf(batches: Batches, column: Column | undefined, style: Settings) {
  const keys = new Map<number, ReturnType<typeof keyIn>>();
  if (column)
    for await (const batch of batches()) for (const [row, cells] of batch) keys.set(row, keyIn(cells, column, style));
  return keys;
}

/** For each row of the file that is not a new one: the id of the row to update, or why there can be none. */
export async function matchRows(
  connection: Connection,
  table: string,
  { field }: Column,
  keys: Awaited<ReturnType<typeof keysOf>>,
) {
  const found = await findByKey(
    connection,
    table,
    field.name,
    new Set([...keys.values()].filter((key) => typeof key === "string")),
  );
  const [matches, firstWith] = [new Map<number, string | BadCell>(), new Map<string, number>()];
  for (const [row, key] of keys) {
    if (key instanceof BadCell) matches.set(row, new BadCell(`${field.label}: ${key.message}`));
    if (typeof key !== "string") continue;
    const id = found.get(key)?.[0];
    const earlier = firstWith.get(id ?? key);
    if (earlier)
      matches.set(row, new BadCell(`${field.label}: ${msg("Row {count} has the same.", { count: earlier })}`));
    else if (id) matches.set(row, id);
    firstWith.set(id ?? key, earlier ?? row);
  }
  return matches;
}

/** For an export of ours: tells whether a row of the file is older than the row that it updates. */
export async function stalenessOf({ asImporter }: Connection, { file }: RowImport, table: string, ids: unknown[]) {
  const place = file.headings.indexOf("updated_at");
  const text = `select id, to_jsonb(t) ->> 'updated_at' as at from ${table} t where id = any ($1)`;
  const rows = place < 0 ? [] : (await asImporter<{ id: string; at: string }>(text, [ids.filter(isId)])).rows;
  const changedAt = new Map(rows.map(({ id, at }) => [id, Date.parse(at)]));
  return (id: string, cells: Cell[]) => (changedAt.get(id) ?? 0) > Date.parse(textAt(cells, place));
}
