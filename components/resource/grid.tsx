import { ArrowDown, ArrowUp } from "lucide";
import type { ReactNode } from "react";
import { Icon } from "@/components/ui/icon";
import { Link } from "@/components/ui/link";
import { Time } from "@/components/ui/time";
import { getT, useT } from "@/lib/i18n/server";
import { type Filter, queryFrom } from "@/lib/resource/input";
import { withNext } from "@/lib/security/redirect";
import { permittedRows } from "./access";
import { thisPage } from "./aside";
import { Cell } from "./cell";
import { fitClasses } from "./fit";
import { TickAll } from "./tick-all";
import { TickedBar, TICKS_FORM } from "./ticked-bar";
import { TickBox } from "./ticks";
import { type Column, pathOf, quickColumns, reachOf, type StoredRow, type View } from "./view";

interface Props<Row> {
  view: View<Row>;
  rows: Row[];
  /** With this, the headings sort and rows can be ticked. */
  filter?: Filter;
  /** Buttons at the end of each row, where the time of its creation would be. */
  actions?: (row: Row) => ReactNode;
}

const alignOf = ({ as }: Pick<Column<never>, "as">) => (as === "money" || as === "number" ? "figure" : undefined);

/** On a card, these say what they are without their heading. */
const speaksForItself = ({ as, options, listed }: Pick<Column<never>, "as" | "options"> & { listed?: string }) =>
  options || listed || as === "counter" || as === "files" || as === "email";

function Heading<Row>({
  view,
  filter,
  column,
  className,
}: Omit<Props<Row>, "rows"> & { column: Column<Row>; className?: string }) {
  const t = useT();
  const [{ name }, label] = [column, t.term(column.label)];
  const sort = filter?.sort ?? "-created_at";
  const order = filter && ({ [name]: "ascending", [`-${name}`]: "descending" } as const)[sort];
  const query = queryFrom({ ...filter, cursor: undefined, sort: order === "ascending" ? `-${name}` : name });
  return (
    <th scope="col" aria-sort={order} className={className}>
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

/** A table of rows. It leaves out the columns that matter least where they do not fit, and on a phone each row is a card. */
export async function Grid<Row extends StoredRow>({ view, rows, filter, actions }: Props<Row>) {
  const { address } = await thisPage();
  // The way back from a row is to the plain list, unless its link says otherwise.
  const linkTo = ({ id }: Row) => withNext(`${pathOf(view)}/${id}`, address === pathOf(view) ? undefined : address);
  // Someone who may change only their own rows cannot give them away.
  const quick = quickColumns(view).filter(
    ({ name }) => reachOf("update", view) === "all" || !view.owners?.includes(name),
  );
  const [deletable, changeable] = await Promise.all([
    filter ? permittedRows("delete", view, rows) : [],
    filter && quick.length ? permittedRows("update", view, rows) : [],
  ]);
  const tickable: string[] = [...deletable, ...changeable];
  const ticks = tickable.length > 0;
  const t = await getT();
  const created: Column<Row> = { name: "created_at", label: "Created", cell: (row) => <Time at={row.created_at} /> };
  const columns = [...view.columns.filter(({ as }) => as !== "long"), ...(actions ? [] : [created])];
  const fits = fitClasses(columns.slice(1), [filter?.sort?.replace(/^-/, "") ?? ""]);
  const classOf = (column: Column<Row>) => [alignOf(column), fits.get(column.name)].join(" ").trim() || undefined;
  return (
    <div className="@container">
      <div className="group flex flex-col gap-3 [counter-reset:ticked]">
        <div
          role="group"
          aria-label={t("Table of {things}", { things: view.title.toLowerCase() })}
          tabIndex={0}
          className="panel relative overflow-x-auto"
        >
          <table aria-label={t.term(view.title)} className="grid-table as-cards">
            <thead>
              <tr>
                {ticks && (
                  <td className="tick sm:w-0">
                    <TickAll key={rows.map(({ id }) => id).join()} />
                  </td>
                )}
                {columns.map((column) => (
                  <Heading key={column.name} view={view} filter={filter} column={column} className={classOf(column)} />
                ))}
                {actions && <td />}
              </tr>
            </thead>
            <tbody>
              {rows.map((row) => (
                <tr key={row.id}>
                  {ticks && (
                    <td className="tick">
                      {tickable.includes(row.id) && <TickBox form={TICKS_FORM} row={row} name={row.row_name} />}
                    </td>
                  )}
                  <th scope="row" className="sm:max-w-72">
                    <Link href={linkTo(row)} className="hover:underline">
                      <bdi>{columns[0]!.cell?.(row) ?? row.row_name}</bdi>
                    </Link>
                  </th>
                  {columns.slice(1).map((column) => (
                    <td
                      key={column.name}
                      className={classOf(column)}
                      data-label={speaksForItself(column) ? undefined : t.term(column.label)}
                    >
                      <bdi>
                        <Cell view={view} column={column} row={row} />
                      </bdi>
                    </td>
                  ))}
                  {actions && <td className="ms-auto max-w-none sm:w-0 sm:py-1">{actions(row)}</td>}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
        {ticks && <TickedBar view={view} columns={changeable.length ? quick : []} mayDelete={deletable.length > 0} />}
      </div>
    </div>
  );
}
