import { ChevronLeft } from "lucide";
import type { ReactNode } from "react";
import { Dialog } from "@/components/ui/dialog";
import { Icon } from "@/components/ui/icon";
import { PageHeader } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Time } from "@/components/ui/time";
import { Cell } from "./cell";
import { may, pathOf, type StoredRow, type View } from "./view";

/** The top of a row's page, or of a new one's: the way back to the list, its name, what it belongs to, and Delete. */
export function RowHeader<Row extends StoredRow>({
  view,
  row,
  children,
}: {
  view: View<Row>;
  row?: Row;
  children?: ReactNode;
}) {
  const parents = view.columns.filter(({ name, from }) => from && from !== "members" && row?.[name]);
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
      <Link href={pathOf(view)} className="flex items-center gap-1 self-start text-muted hover:text-ink">
        <Icon of={ChevronLeft} /> All {view.title.toLowerCase()}
      </Link>
      <PageHeader title={row?.row_name ?? `New ${view.noun}`} text={text}>
        {children}
        {row && may("write", view) && (
          <Dialog
            action={view.deleteOne}
            hidden={{ workspace: view.workspace?.id, id: row.id, version: row.version }}
            trigger="Delete"
            title={`Delete this ${view.noun}?`}
            text="This cannot be undone."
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
