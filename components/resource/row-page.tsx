import { ChevronLeft } from "lucide";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Icon } from "@/components/ui/icon";
import { PageHeader } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Time } from "@/components/ui/time";
import { isId } from "@/lib/fields";
import { sentence } from "@/lib/format";
import { getT, useT } from "@/lib/i18n/server";
import { mayOn, parentTableOf } from "./access";
import { Activity } from "./activity";
import { thisPage } from "./aside";
import { Cell } from "./cell";
import { deletionWarning } from "./family";
import { Gallery } from "./gallery";
import { type Column, pathOf, type Place, type StoredRow, type View } from "./view";

/** To the page that led here, or else to the list or, for a child, to its parent. A new child's is named in the address. */
async function wayBack<Row extends StoredRow>(view: View<Row>, row?: Row) {
  const { parent } = view;
  const table = parentTableOf(view);
  const { query, next } = await thisPage();
  const t = await getT();
  const id = parent && (row ? row[parent.by] : query.get(parent.by));
  const label = view.columns.find(({ name }) => name === parent?.by)?.label;
  const list = { href: pathOf(view), label: t("All {things}", { things: view.title.toLowerCase() }) };
  const up =
    table && isId(id)
      ? {
          href: `${pathOf({ ...view, table })}/${id}`,
          label: t("Back to the {thing}", { thing: label?.toLowerCase() }),
        }
      : list;
  const own = { href: `${list.href}/${row?.id}`, label: t("Back to the {thing}", { thing: view.noun }) };
  return next
    ? { href: next, label: [up, list, own].find(({ href }) => href === next.split("?")[0])?.label ?? t("Back") }
    : up;
}

function ActivityButton<Row extends StoredRow>({ view, row }: { view: View<Row>; row: Row }) {
  const t = useT();
  return (
    <>
      <Button variant="quiet" popoverTarget="row-activity">
        {t("Activity")}
      </Button>
      <dialog
        id="row-activity"
        popover="auto"
        aria-label={t("Activity")}
        tabIndex={0}
        className="panel question-box max-h-[80dvh]"
      >
        <h2 className="mb-3 text-base font-semibold">{t("Activity")}</h2>
        <Activity view={view} row={row} />
      </dialog>
    </>
  );
}

interface HeaderProps<Row> {
  view: View<Row>;
  row?: Row;
  /** The page that it heads, unless that is a form and the rest of a row in one. */
  page?: "reading" | "editing";
  /** More buttons. */
  children?: ReactNode;
}

/** The top of a row's page, or of a new one's: the way back, its name, what it belongs to, and Delete. */
export async function RowHeader<Row extends StoredRow>({ view, row, page, children }: HeaderProps<Row>) {
  const facts = view.columns
    .slice(1)
    .filter(
      ({ name, from, listed, as }) =>
        as === "counter" || (!page && from && from !== "members" && !listed && row?.[name]),
    );
  const isNumbered = view.columns[0]?.as === "counter";
  const back = await wayBack(view, row);
  const t = await getT();
  const text = row && (
    <>
      {facts.map((column) => (
        <span key={column.name}>
          {t.term(column.label)}: <Cell view={view} column={column} row={row} /> ·{" "}
        </span>
      ))}
      {"from_form" in row && row.from_form === true && `${t("Sent through the public form")} · `}
      {t.rich("Changed {when}", { when: <Time at={row.updated_at} /> })}
    </>
  );
  return (
    <div className="flex flex-col gap-2 wrap-anywhere">
      <Link href={back.href} className="flex items-center gap-1 self-start text-muted hover:text-ink">
        <Icon of={ChevronLeft} className="size-4 rtl:-scale-x-100" /> {back.label}
      </Link>
      <PageHeader
        title={
          row
            ? `${isNumbered ? `${t.term(sentence(view.noun))} ` : ""}${row.row_name}`
            : t("New {thing}", { thing: view.noun })
        }
        text={text}
      >
        {children}
        {row && !page && view.workspace && <ActivityButton view={view} row={row} />}
        {row && page !== "editing" && (await mayOn("delete", view, row)) && (
          <Dialog
            action={view.deleteOne}
            hidden={{ workspace: view.workspace?.id, id: row.id, version: row.version, _return: back.href }}
            trigger={t("Delete")}
            title={t("Delete this {thing}?", { thing: view.noun })}
            text={deletionWarning(view.table, "Its", t)}
            submit={t("Delete {thing}", { thing: view.noun })}
            destructive
          />
        )}
      </PageHeader>
    </div>
  );
}

/** One field, as a term and its value. */
export function Detail<Row>({ view, column, row }: { view: Place; column: Column<Row>; row: Row }) {
  const t = useT();
  return (
    <div className={column.as === "long" || column.as === "files" ? "col-span-full" : undefined}>
      <dt className="mb-1 text-[13px] text-muted">{t.term(column.label)}</dt>
      <dd className="whitespace-pre-wrap wrap-anywhere">
        {column.as === "files" && !column.cell ? (
          <Gallery table={view.table} name={column.name} row={(row as StoredRow).id} />
        ) : (
          // A long text is aligned by its own direction, and any other value with its label.
          <bdi className={column.as === "long" ? "block" : undefined}>
            <Cell view={view} column={column} row={row} />
          </bdi>
        )}
      </dd>
    </div>
  );
}

/** A row's fields, for reading. */
export function Details<Row>({ view, row }: { view: Place & Pick<View<Row>, "columns">; row: Row }) {
  return (
    <dl className="panel grid gap-5 p-5 sm:grid-cols-2">
      {view.columns.map((column) => (
        <Detail key={column.name} view={view} column={column} row={row} />
      ))}
    </dl>
  );
}
