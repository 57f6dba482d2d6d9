// Turns a filter's values into conditions on a query.
import type { z } from "zod";
import { startOfDay } from "../days";
import { quote } from "../db/paging";
import type { UserScope } from "../guard/scope";
import type { Filter } from "./filter";
import { describe, innermost } from "./kinds";
import { listing, type Rows } from "./rows";

type Step = <Row>(rows: Rows<Row>) => Rows<Row>;

/** The ids that a filter on a reference or a list names. Null stands for "none". */
export const idsIn = (value: Filter[string], userId: string) =>
  `${value ?? "none"}`.split(",").map((id) => (id === "me" ? userId : id === "none" ? null : id));

function anyOf(column: string, values: Filter[string][]): Step {
  const given = values.filter((value) => value !== null);
  const list = `(${given.map((value) => quote(`${value}`))})`;
  return (rows) => {
    if (!given.length) return rows.filter(column, "is", null);
    if (given.length < values.length) return rows.or(`${column}.is.null,${column}.in.${list}`);
    return given.length === 1 ? rows.filter(column, "eq", given[0]) : rows.filter(column, "in", list);
  };
}

/** A moment is in a range of days from the start of the first to the end of the last, in the reader's zone. */
function withinRange(column: string, end: string, value: string, isMoment: boolean, zone?: string): Step {
  const isDayOfMoments = isMoment && !value.includes("T");
  if (end === "from") return (rows) => rows.filter(column, "gte", isDayOfMoments ? startOfDay(value, zone) : value);
  return (rows) =>
    isDayOfMoments ? rows.filter(column, "lt", startOfDay(value, zone, 1)) : rows.filter(column, "lte", value);
}

/** One step for each value of the filter. Any column can be named, and one that the schema lacks must be equal. */
export function narrowings(scope: UserScope, table: string, { shape }: z.ZodObject, values: Filter, zone?: string) {
  const given = Object.entries(values).filter(([, value]) => value !== undefined);
  return given.map(([name, value]): Step | Promise<Step> => {
    const [column = "", end] = name.split(/\.(?=from$|to$)/);
    const kind = shape[column] && describe(shape[column]).kind;
    if (end) return withinRange(column, end, `${value}`, kind !== "date", zone);
    if (kind === "list") return listing(scope, table, column, idsIn(value, scope.userId));
    if (kind === "reference") return anyOf(column, idsIn(value, scope.userId));
    // A value that someone added by hand may have a comma in it.
    const areSeveral =
      kind === "choice" && typeof value === "string" && !innermost(shape[column]).safeParse(value).success;
    return anyOf(column, areSeveral ? value.split(",") : [value]);
  });
}
