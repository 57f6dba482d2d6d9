// One pass over a file, inside the job's transaction. A check and the import itself both run this, so they cannot disagree.
import type { z } from "zod";
import { msg } from "../../i18n/marks.mjs";
import { BadCell } from "./cells";
import type { Field } from "./fields";
import type { Connection } from "./lookups";
import type { Numbering } from "./numbering";
import { type Batches, columnsOf, keysOf, lookUp, matchRows, stalenessOf, survey } from "./plan";
import { Remarks } from "./remarks";
import { type Column, rowReader, textAt } from "./rows";
import type { Question, Report, RowImport, Settings } from "./schema";
import { type Change, writeRows } from "./write";

/** How deep the rows of a file can point at one another. */
const MOST_ROUNDS = 25;
const SAMPLE_ROWS = 5;

const numberRemark = (label: string, isKept: boolean) =>
  msg(
    isKept
      ? "{label} is kept as the file has it, and later rows count on from the highest."
      : "{label} is replaced by a new one. To be kept, it must be a whole number below a billion that this workspace has not reached.",
    { label },
  );
const STALE = msg("It was changed here after this file was exported, and importing overwrites that.");
const BLANKS = msg(
  "In a row that is updated, a blank cell clears its field, unless that points at something which you cannot see.",
);

export interface Run {
  stored: RowImport;
  schema: z.ZodObject;
  fields: Field[];
  settings: Settings;
  connection: Connection;
  batches: Batches;
  /** What is wrong with each bad row, with a line for each cause. Rows that are here at the start are passed over. */
  problems: Map<number, string>;
  reserve(given: (number | undefined)[]): Promise<Numbering>;
  onProgress(done: number): Promise<void>;
}

function shown({ field, place }: Column, cells: Parameters<typeof textAt>[0], values: Change["values"]) {
  const value = field.target || !field.rule ? textAt(cells, place) : values[field.name];
  return [field.name, `${value ?? ""}`.slice(0, 100).toWellFormed()];
}

export async function runImport(run: Run): Promise<Omit<Report, "fields" | "problems">> {
  const { stored, fields, settings, connection, batches, problems } = run;
  const [table, columns] = [`public."${stored.table_name}"`, columnsOf(stored, fields, settings)];
  const { questions, style, assumed, names } = await survey(stored, batches, columns, settings);
  const isOpen = (Object.keys(questions) as Question[]).some((question) => questions[question] && !settings[question]);
  if (isOpen) return { questions, sample: [], notes: [] };

  await lookUp(connection, names);
  const key = columns.find(({ field }) => field.name === settings.key);
  const matches = key && (await matchRows(connection, table, key, await keysOf(batches, key, style)));
  const isStale = await stalenessOf(connection, stored, table, [...(matches?.values() ?? [])]);
  const counter = fields.find(({ kind }) => kind === "counter");
  const numbers = await keysOf(
    batches,
    columns.find(({ field }) => field === counter),
    style,
  );
  const numberOf = (row: number) => (typeof numbers.get(row) === "string" ? Number(numbers.get(row)) : undefined);
  let waiting = new Set<number>();
  for await (const batch of batches()) for (const [row] of batch) if (!problems.has(row)) waiting.add(row);
  const numbering = counter && (await run.reserve([...waiting].filter((row) => !matches?.has(row)).map(numberOf)));

  const read = rowReader(run.schema, fields, columns, style);
  const isOwnTable = ({ target }: Field) => target?.replaceAll('"', "") === `public.${stored.table_name}`;
  const [counts, sample, said] = [{ added: 0, updated: 0 }, [] as Report["sample"], new Remarks()];

  /** Tries each waiting row. Gives those that name a row of their own table which is not there yet. */
  async function round() {
    const later = new Set<number>();
    for await (const batch of batches()) {
      const changes = batch.flatMap(([row, cells, misshapen]) => {
        if (!waiting.has(row)) return [];
        const match = misshapen ? new BadCell(misshapen) : matches?.get(row);
        if (match instanceof BadCell) return (problems.set(row, match.message), []);
        const { values, missing, remarks, problems: found } = read(cells, Boolean(match));
        if (missing.length === found.length && missing.length && missing.every(isOwnTable)) later.add(row);
        if (found.length) return (problems.set(row, found.join("\n")), []);
        problems.delete(row);
        const given = match ? undefined : numbering?.next(numberOf(row));
        if (given) values[counter!.name] = given.number;
        if (given && numbers.get(row)) remarks.push(numberRemark(counter!.label, given.isKept));
        if (match && isStale(match, cells)) remarks.push(STALE);
        return [{ row, id: match, values, cells, remarks }];
      });
      const refused = await writeRows(
        connection,
        table,
        fields,
        changes.filter(({ values }) => Object.keys(values).length),
      );
      for (const [row, message] of refused) problems.set(row, message);
      for (const { row, id, values, cells, remarks } of changes.filter(({ row }) => !refused.has(row))) {
        counts[id ? "updated" : "added"]++;
        for (const remark of remarks) said.add(remark, row);
        if (sample.length < SAMPLE_ROWS)
          sample.push({
            row,
            isUpdate: Boolean(id),
            cells: Object.fromEntries(columns.map((column) => shown(column, cells, values))),
          });
      }
      await run.onProgress(counts.added + counts.updated + problems.size - later.size);
    }
    return later;
  }

  for (let turn = 1; ; turn++) {
    const later = await round();
    if (!later.size || later.size === waiting.size || turn === MOST_ROUNDS) break;
    waiting = later;
    await lookUp(
      connection,
      [...names].filter(([{ field }]) => isOwnTable(field)),
    );
  }

  const notes = [...said.inWords(), ...assumed, ...(counts.updated ? [BLANKS] : [])];
  return { questions, sample, notes, counts: { ...counts, bad: problems.size } };
}
