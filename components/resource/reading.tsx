import { Pencil } from "lucide";
import type { ReactNode } from "react";
import { Form } from "@/components/ui/form";
import { Icon } from "@/components/ui/icon";
import { ButtonLink } from "@/components/ui/link";
import { getT, useT } from "@/lib/i18n/server";
import { withNext } from "@/lib/security/redirect";
import { mayOn } from "./access";
import { Activity } from "./activity";
import { AsideForm, thisPage } from "./aside";
import { Section } from "./children";
import { QuickPicker } from "./quick-picker";
import { Detail, Details, RowHeader } from "./row-page";
import { type Column, pathOf, quickColumns, type StoredRow, type View } from "./view";

interface Props<Row> {
  view: View<Row>;
  row: Row;
  /** Offers no change to its fields, where a policy of yours would refuse one. */
  readOnly?: boolean;
  /** More buttons for the header. */
  buttons?: ReactNode;
  /** Sections, such as its children and its comments. */
  children?: ReactNode;
}

/** The short fields. Those in `quick` are changed in place. */
function Properties<Row extends StoredRow>({
  view,
  row,
  columns,
  quick,
}: Props<Row> & { columns: Column<Row>[]; quick: Column<Row>[] }) {
  const t = useT();
  const grid = "grid gap-4 empty:hidden @md:grid-cols-2 @3xl:grid-cols-3";
  const hidden = { workspace: view.workspace?.id, rows: `${row.id}:${row.version}` };
  return (
    <section
      aria-label={t("Properties")}
      className="panel @container flex flex-col gap-4 p-5 lg:col-start-2 lg:row-start-1"
    >
      <div className={`${grid} [&_label]:text-[13px] [&_label]:font-normal [&_label]:text-muted`}>
        {quick.map((column) => (
          <Form key={column.name} action={view.change!} hidden={hidden} className="flex flex-col gap-2">
            <QuickPicker view={view} column={column} row={row} />
          </Form>
        ))}
      </div>
      <dl className={grid}>
        {columns
          .filter((column) => !quick.includes(column))
          .map((column) => (
            <Detail key={column.name} view={view} column={column} row={row} />
          ))}
      </dl>
    </section>
  );
}

/** A row's page, for reading. Its form is on a page of its own, at /edit. */
export async function RowPage<Row extends StoredRow>({ view, row, readOnly, buttons, children }: Props<Row>) {
  const [mayUpdate, { address }] = [!readOnly && (await mayOn("update", view, row)), await thisPage()];
  // The header has the first column, and the counter.
  const columns = view.columns.slice(1).filter(({ as }) => as !== "counter");
  const long = columns.filter(({ as }) => as === "long" || as === "files");
  const short = columns.filter((column) => !long.includes(column));
  const t = await getT();
  return (
    <>
      <RowHeader view={view} row={row} page="reading">
        {buttons}
        {mayUpdate && (
          <ButtonLink variant="secondary" href={withNext(`${pathOf(view)}/${row.id}/edit`, address)}>
            <Icon of={Pencil} /> {t("Edit")}
          </ButtonLink>
        )}
      </RowHeader>
      <div
        className={`flex flex-col gap-6 ${long.length && short.length ? "lg:grid lg:grid-cols-[minmax(0,1fr)_18rem] lg:items-start" : ""}`}
      >
        {short.length > 0 && (
          <Properties view={view} row={row} columns={short} quick={mayUpdate ? quickColumns(view) : []} />
        )}
        <div className="flex flex-col gap-6">
          {long.length > 0 && <Details view={{ ...view, columns: long }} row={row} />}
          {children}
          {view.workspace && (
            <Section title={t("Activity")}>
              <Activity view={view} row={row} />
            </Section>
          )}
        </div>
      </div>
      <AsideForm />
    </>
  );
}
