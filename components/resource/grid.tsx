import { ArrowDown, ArrowUp } from "lucide";
import type { ReactNode } from "react";
import { Dialog } from "@/components/ui/dialog";
import { Icon } from "@/components/ui/icon";
import { Link } from "@/components/ui/link";
import { Time } from "@/components/ui/time";
import { type Filter, queryFrom } from "@/lib/resource/input";
import { withNext } from "@/lib/security/redirect";
import { permittedRows } from "./access";
import { thisPage } from "./aside";
import { Cell } from "./cell";
import { deletionWarning } from "./family";
import { TickAll } from "./tick-all";
import { type Column, pathOf, type StoredRow, type View } from "./view";

const FORM = "ticked-rows";

interface Props<Row> {
  view: View<Row>;
  rows: Row[];
  /** With this, the headings sort and rows can be ticked. */
  filter?: Filter;
  /** Buttons at the end of each row, where the time of its creation would be. */
  actions?: (row: Row) => ReactNode;
}

const alignOf = ({ as }: Pick<Column<never>, "as">) => (as === "money" || as === "number" ? "figure" : undefined);

function Heading<Row>({ view, filter, column }: Omit<Props<Row>, "rows"> & { column: Column<Row> }) {
  const { name, label } = column;
  const sort = filter?.sort ?? "-created_at";
  const order = filter && ({ [name]: "ascending", [`-${name}`]: "descending" } as const)[sort];
  const query = queryFrom({ ...filter, cursor: undefined, sort: order === "ascending" ? `-${name}` : name });
  return (
    <th scope="col" aria-sort={order} className={alignOf(column)}>
      {filter && view.filter.shape.sort?.safeParse(name).success ? (
        <Link href={`?${new URLSearchParams(query)}`} className="inline-flex items-center gap-1 hover:text-ink">
          {label}
          {order && <Icon of={order === "ascending" ? ArrowUp : ArrowDown} className="size-3.5" />}
        </Link>
      ) : (
        label
      )}
    </th>
  );
}

/** A table of rows, which scrolls sideways where it does not fit. */
export async function Grid<Row extends StoredRow>({ view, rows, filter, actions }: Props<Row>) {
  const { address } = await thisPage();
  // The way back from a row is to the plain list, unless its link says otherwise.
  const linkTo = ({ id }: Row) => withNext(`${pathOf(view)}/${id}`, address === pathOf(view) ? undefined : address);
  const deletable = filter ? await permittedRows("delete", view, rows) : [];
  const ticks = deletable.length > 0;
  const created: Column<Row> = { name: "created_at", label: "Created", cell: (row) => <Time at={row.created_at} /> };
  const columns = [...view.columns.filter(({ as }) => as !== "long"), ...(actions ? [] : [created])];
  return (
    <div className="group flex flex-col gap-3 [counter-reset:ticked]">
      <div
        role="group"
        aria-label={`Table of ${view.title.toLowerCase()}`}
        tabIndex={0}
        className="panel relative overflow-x-auto"
      >
        <table aria-label={view.title} className="grid-table">
          <thead>
            <tr>
              {ticks && (
                <td className="w-0">
                  <TickAll key={rows.map(({ id }) => id).join()} />
                </td>
              )}
              {columns.map((column) => (
                <Heading key={column.name} view={view} filter={filter} column={column} />
              ))}
              {actions && <td className="sticky right-0 bg-surface" />}
            </tr>
          </thead>
          <tbody>
            {rows.map((row) => (
              <tr key={row.id}>
                {ticks && (
                  <td>
                    {deletable.includes(row.id) && (
                      <input
                        type="checkbox"
                        form={FORM}
                        name="rows"
                        value={`${row.id}:${row.version}`}
                        aria-label={`Select ${row.row_name}`}
                      />
                    )}
                  </td>
                )}
                <th scope="row" dir="auto">
                  <Link href={linkTo(row)} className="hover:underline">
                    {columns[0]!.cell?.(row) ?? row.row_name}
                  </Link>
                </th>
                {columns.slice(1).map((column) => (
                  <td key={column.name} dir="auto" className={alignOf(column)}>
                    <Cell view={view} column={column} row={row} />
                  </td>
                ))}
                {actions && (
                  <td className="sticky right-0 w-0 max-w-none bg-surface py-1 max-sm:border-l [tr:hover>&]:bg-subtle">
                    {actions(row)}
                  </td>
                )}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {ticks && (
        <div className="panel sticky bottom-4 hidden flex-wrap items-center gap-4 self-center py-2 pr-2 pl-4 shadow-lg group-has-[tbody_:checked]:flex has-[[role=alert]]:flex">
          <span className="before:content-[counter(ticked)]"> selected</span>
          <Dialog
            id={FORM}
            action={view.deleteMany}
            hidden={{ workspace: view.workspace?.id }}
            trigger="Delete selected"
            title={`Delete the selected ${view.title.toLowerCase()}?`}
            text={deletionWarning(view.table, "Their")}
            submit={`Delete ${view.title.toLowerCase()}`}
            destructive
          />
        </div>
      )}
    </div>
  );
}
