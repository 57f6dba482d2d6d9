// Which of the rows on a page the viewer may change or delete, so that it offers no more. The policies are what decide.
import { askAhead, requireUser } from "@/lib/guard/page";
import { changeableRows } from "@/lib/resource/rows";
import { reachOf, type StoredRow, type View } from "./view";

type Change = "update" | "delete";

/** The answer for every row that they can see, where it is the same for all. That takes no query. */
function forEveryRow<Row>(verb: Change, view: View<Row>) {
  const reach = reachOf(verb, view);
  if (reach !== "own") return reach === "all";
  return reachOf("read", view) === "own" || undefined;
}

/** The ids of those rows to which the viewer may do this. */
export async function permittedRows<Row extends StoredRow>(verb: Change, view: View<Row>, rows: Row[]) {
  const [answer, ids] = [forEveryRow(verb, view), rows.map(({ id }) => id)];
  if (answer !== undefined) return answer ? ids : [];
  if (view.parent) return askAhead((scope) => changeableRows(scope, view.table, ids));
  const { viewer } = await requireUser();
  return rows.filter((row) => view.owners?.some((column) => row[column] === viewer.id)).map(({ id }) => id);
}

export const mayOn = async <Row extends StoredRow>(verb: Change, view: View<Row>, row: Row) =>
  (await permittedRows(verb, view, [row])).length > 0;

/** The table that a child's parent is in. */
export const parentTableOf = <Row>({ parent, columns }: View<Row>) =>
  parent && columns.find(({ name }) => name === parent.by)?.from;

/** Whether the viewer may add a child to this parent. */
export async function mayAddTo<Row>(view: View<Row>, parentId: string) {
  const table = parentTableOf(view);
  return (
    forEveryRow("update", view) ?? (await askAhead((scope) => changeableRows(scope, table!, [parentId]))).length > 0
  );
}
