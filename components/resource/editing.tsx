import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { mayOn } from "./access";
import { RowHeader } from "./row-page";
import { pathOf, type StoredRow, type View } from "./view";

/** The page of a row's form, which is its child. Someone who may not change this row is sent to read it. */
export async function EditPage<Row extends StoredRow>({
  view,
  row,
  children,
}: {
  view: View<Row>;
  row: Row;
  children: ReactNode;
}) {
  if (!(await mayOn("update", view, row))) redirect(`${pathOf(view)}/${row.id}`);
  return (
    <>
      <RowHeader view={view} row={row} page="editing" />
      {children}
    </>
  );
}
