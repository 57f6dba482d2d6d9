import { z } from "zod";
import { isZone } from "../../fields";
import { msg } from "../../i18n/marks.mjs";
import type { Field } from "./fields";
import type { SheetFile } from "./read";

const answer = <const Value extends string>(...values: Value[]) =>
  z.preprocess((value) => value || undefined, z.enum(values).optional());

/** What the person has chosen. The first check fills in `columns` and `key`. */
export const settingsSchema = z.object({
  /** For each of the file's columns, its field or "". */
  columns: z.preprocess(
    (value) => (value === undefined ? value : [value].flat()),
    z
      .array(z.string().regex(/^\w{0,63}$/))
      .max(1000)
      .optional(),
  ),
  /** The field by which a row finds the one to update, or "" to add them all. */
  key: z
    .string()
    .regex(/^\w{0,63}$/)
    .optional(),
  order: answer("dmy", "mdy"),
  decimal: answer(".", ","),
  century: answer("present", "past"),
  zone: z.string().max(60).refine(isZone, msg("This is not a time zone.")).default("UTC"),
});

export type Settings = z.output<typeof settingsSchema>;

/** The same text for the same settings, whatever order their keys are in. */
export const settingsText = (settings: Settings) => JSON.stringify(settings, Object.keys(settingsSchema.shape));

export type Question = "order" | "decimal" | "century";

/** What a check found. */
export interface Report {
  fields: Pick<Field, "name" | "label" | "kind" | "isKey">[];
  /** Each thing that the file leaves open, with a cell that shows it. Nothing is tried until all are answered. */
  questions: Partial<Record<Question, string>>;
  /** Why nothing can be, or was, imported. With `counts`, it can be tried again. */
  failure?: { status: number; message: string };
  counts?: { added: number; updated: number; bad: number };
  /** The first good rows as they were understood, and the first bad ones. */
  sample: { row: number; isUpdate: boolean; cells: Record<string, string> }[];
  problems: { row: number; message: string }[];
  notes: string[];
}

/** A row of private.row_imports. */
export interface RowImport {
  id: string;
  workspace_id: string;
  user_id: string;
  table_name: string;
  file: SheetFile;
  state: "checking" | "checked" | "importing" | "imported";
  version: number;
  settings: Settings;
  progress: number;
  report: Report | null;
}
