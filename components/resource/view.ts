import type { ReactNode } from "react";
import { type Tone, toneOf } from "@/components/ui/tones";
import { sentence } from "@/lib/format";
import type { Workspace } from "@/lib/guard/scope";
import type { Action } from "@/lib/guard/state";
import type { Translate } from "@/lib/i18n/types";
import type { FilterSchema } from "@/lib/resource/input";

export interface StoredRow {
  id: string;
  row_name: string;
  version: number;
  created_at: string;
  updated_at: string;
}

export interface Column<Row> {
  name: keyof Row & string;
  label: string;
  /** How its value is shown. Plain text, if this is left out. A "long" one is on the row's page only. */
  as?: "long" | "number" | "money" | "date" | "datetime" | "boolean" | "email" | "url" | "file" | "files" | "counter";
  /** The values of an enum. */
  options?: readonly string[];
  /** The colours of those values whose names do not suggest the right one. */
  tones?: Partial<Record<string, Tone>>;
  /** The table that it points at, or "members". */
  from?: string;
  /** For a list of rows: the name under which the query reads them. */
  listed?: keyof Row & string;
  /** Every row points at one, so the filter offers no "none". */
  always?: true;
  /** Shows it your own way. */
  cell?: (row: Row) => ReactNode;
}

/** How a resource's rows are shown. The first column links to the row. */
export interface View<Row> {
  table: string;
  noun: string;
  title: string;
  /** Left out for rows that belong to one person. */
  workspace?: Workspace;
  /** The columns that make a row someone's own. */
  owners?: readonly (keyof Row & string)[];
  /** For a child: the column that points at its parent, and the resource whose permissions it follows. */
  parent?: { by: keyof Row & string; follows: string };
  /** Whether it has a page at /import. */
  importable?: boolean;
  filter: FilterSchema;
  deleteOne: Action;
  deleteMany: Action;
  /** Takes changingOf(). With it, an enum or a member is changed in place on a row's page, and for ticked rows. */
  change?: Action;
  columns: Column<Row>[];
}

/** An enum's values, with their labels and tones. */
export const optionsOf = ({ options = [], tones }: Pick<Column<never>, "options" | "tones">, t?: Translate) =>
  options.map((id) => ({ id, name: t?.term(sentence(id)) ?? sentence(id), tone: tones?.[id] ?? toneOf(id, options) }));

/** The columns that can be changed without the form. One that is shown its own way is left alone. */
export const quickColumns = <Row>({ change, columns }: View<Row>) =>
  change
    ? columns.filter(({ options, from, listed, cell }) => !cell && (options || (from === "members" && !listed)))
    : [];

/** For a child's form in a dialog on its parent's page: the parent's id, and the dialog's. */
export interface Within {
  parent: string;
  dialog: string;
}

export type Place = Pick<View<never>, "table" | "workspace">;

/** The address of a resource's list. */
export const pathOf = ({ table, workspace }: Place) =>
  `${workspace ? `/w/${workspace.id}` : "/account"}/${table.replaceAll("_", "-")}`;

type Ruled = Place & { parent?: { follows: string } };
type Verb = "read" | "write" | "create" | "update" | "delete";

/** Which rows of a resource the viewer may do something to. The table's policies are what decide. */
export function reachOf(verb: Verb, { table, workspace, parent }: Ruled) {
  if (!workspace) return "all";
  const holds = (name: string) => workspace.permissions.some((held) => held === `${parent?.follows ?? table}:${name}`);
  // Whoever updates a parent writes its children. A resource with no row rules has only `read` and `write`.
  const needed = verb === "read" ? verb : !holds("read:own") ? "write" : parent ? "update" : verb;
  return holds(needed) ? "all" : holds(`${needed}:own`) ? "own" : "none";
}

/** Whether they may do it to any row at all, and so which controls to show. For one row, see ./access.ts. */
export const may = (verb: Verb, place: Ruled) => reachOf(verb, place) !== "none";
