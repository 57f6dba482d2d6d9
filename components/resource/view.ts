import type { ReactNode } from "react";
import type { Workspace } from "@/lib/guard/scope";
import type { Action } from "@/lib/guard/state";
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
  as?: "long" | "number" | "money" | "date" | "datetime" | "boolean" | "email" | "url" | "file";
  /** The values of an enum. */
  options?: readonly string[];
  /** The table that it points at, or "members". */
  from?: string;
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
  filter: FilterSchema;
  deleteOne: Action;
  deleteMany: Action;
  columns: Column<Row>[];
}

type Place = Pick<View<never>, "table" | "workspace">;

/** The address of a resource's list. */
export const pathOf = ({ table, workspace }: Place) =>
  `${workspace ? `/w/${workspace.id}` : "/account"}/${table.replaceAll("_", "-")}`;

/** Which controls to show. The table's policies are what decide. */
export const may = (verb: "read" | "write", { table, workspace }: Place) =>
  !workspace || workspace.permissions.some((name) => name === `${table}:${verb}`);
