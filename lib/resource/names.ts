// A row's display name outside its own list.
import type { Feature } from "../feature";

export interface Named {
  row_name: string | null;
  /** For a child. It is null if the reader cannot see that row. */
  parent?: { row_name: string } | null;
}

/** A child is named with its parent, as "Flat 1 (Depot)", since its own name may be the same under many. */
export const fullName = ({ row_name, parent }: Named) =>
  parent ? `${row_name} (${parent.row_name})` : (row_name ?? "");

export const NAME_ORDER = new Intl.Collator("en", { numeric: true });

export type Parent = NonNullable<Feature["parents"]>[string];

export const parentIn = (features: readonly Feature[], table: string): Parent | undefined =>
  features.flatMap(({ parents = {} }) => Object.entries(parents)).find(([child]) => child === table)?.[1];

/** The columns, for select(), that give a row of a table as a Named. */
export const namingColumns = (table: string, parent?: Parent) =>
  parent ? `row_name, parent:${parent.table}!${table}_${parent.by}_fkey(row_name)` : "row_name";

/** The table that private.allow_list() keeps for a list. */
export const joinTableOf = (table: string, column: string) => `${table}__${column}`;
