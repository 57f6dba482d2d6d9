import { ChevronLeft } from "lucide";
import type { ReactNode } from "react";
import { Dialog } from "@/components/ui/dialog";
import { Icon } from "@/components/ui/icon";
import { PageHeader } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Time } from "@/components/ui/time";
import { isId } from "@/lib/fields";
import { mayOn, parentTableOf } from "./access";
import { thisPage } from "./aside";
import { Cell } from "./cell";
import { deletionWarning } from "./family";
import { pathOf, type StoredRow, type View } from "./view";

/** To the list or, for a child, to its parent. A new child's is named in the address. */
async function wayBack<Row extends StoredRow>(view: View<Row>, row?: Row) {
  const { parent } = view;
  const table = parentTableOf(view);
  const id = parent && (row ? row[parent.by] : (await thisPage()).query.get(parent.by));
  if (!table || !isId(id)) return { href: pathOf(view), label: `All ${view.title.toLowerCase()}` };
  const label = view.columns.find(({ name }) => name === parent?.by)!.label;
  return { href: `${pathOf({ ...view, table })}/${id}`, label: `Back to the ${label.toLowerCase()}` };
}

/** The top of a row's page, or of a new one's: the way back to the list, its name, what it belongs to, and Delete. */
export async function RowHeader<Row extends StoredRow>({
  view,
  row,
  children,
}: {
  view: View<Row>;
  row?: Row;
  children?: ReactNode;
}) {
  const parents = view.columns.filter(({ name, from }) => from && from !== "members" && row?.[name]);
  const back = await wayBack(view, row);
  const text = row && (
    <>
      {parents.map((column) => (
        <span key={column.name}>
          {column.label}: <Cell view={view} column={column} row={row} /> ·{" "}
        </span>
      ))}
      Changed <Time at={row.updated_at} />
    </>
  );
  return (
    <div className="flex flex-col gap-2 wrap-anywhere">
      <Link href={back.href} className="flex items-center gap-1 self-start text-muted hover:text-ink">
        <Icon of={ChevronLeft} /> {back.label}
      </Link>
      <PageHeader title={row?.row_name ?? `New ${view.noun}`} text={text}>
        {children}
        {row && (await mayOn("delete", view, row)) && (
          <Dialog
            action={view.deleteOne}
            hidden={{ workspace: view.workspace?.id, id: row.id, version: row.version }}
            trigger="Delete"
            title={`Delete this ${view.noun}?`}
            text={deletionWarning(view.table, "Its")}
            submit={`Delete ${view.noun}`}
            destructive
          />
        )}
      </PageHeader>
    </div>
  );
}

/** A row for someone who may only read it. */
export function Details<Row>({ view, row }: { view: View<Row>; row: Row }) {
  return (
    <dl className="panel grid gap-5 p-5 sm:grid-cols-2">
      {view.columns.map((column) => (
        <div key={column.name} className={column.as === "long" ? "col-span-full" : undefined}>
          <dt className="mb-1 text-[13px] text-muted">{column.label}</dt>
          <dd dir="auto" className="whitespace-pre-wrap wrap-anywhere">
            <Cell view={view} column={column} row={row} />
          </dd>
        </div>
      ))}
    </dl>
  );
}
