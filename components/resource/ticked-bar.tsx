import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { getT } from "@/lib/i18n/server";
import { thisPage } from "./aside";
import { deletionWarning } from "./family";
import { QuickPicker } from "./quick-picker";
import { TickedNames, TicksOf } from "./tick-all";
import { TickBar } from "./ticks";
import { type Column, pathOf, type View } from "./view";

/** The form that a table's boxes belong to. */
export const TICKS_FORM = "ticked-rows";

interface Props<Row> {
  view: View<Row>;
  /** Those that the viewer may change. */
  columns: Column<Row>[];
  mayDelete: boolean;
}

/**
 * What can be done to the ticked rows. The boxes belong to the form that deletes. So without JavaScript, a change takes
 * a step more: the page is loaded again with the ticks in its address.
 */
export async function TickedBar<Row>({ view, columns, mayDelete }: Props<Row>) {
  const [{ query, address, next }, things] = [await thisPage(), view.title.toLowerCase()];
  const given = columns.length ? query.getAll("rows").slice(0, 100) : [];
  const hidden = { workspace: view.workspace?.id };
  const t = await getT();
  const changes = columns.map((column) => (
    <Dialog
      key={column.name}
      action={view.change!}
      hidden={{ ...hidden, _next: given.length ? (next ?? pathOf(view)) : undefined }}
      trigger={t("Set {label}", { label: column.label.toLowerCase() })}
      title={t("Change the selected {things}", { things })}
      text={<TickedNames />}
      submit={t("Change {things}", { things })}
    >
      {given.length ? (
        given.map((row) => <input key={row} type="hidden" name="rows" value={row} />)
      ) : (
        <TicksOf form={TICKS_FORM} />
      )}
      <QuickPicker view={view} column={column} />
    </Dialog>
  ));
  if (given.length) return <TickBar count={given.length}>{changes}</TickBar>;
  return (
    <TickBar>
      <div className="contents noscript:hidden">{changes}</div>
      {columns.length > 0 && (
        <Button
          type="submit"
          form={TICKS_FORM}
          formMethod="get"
          formAction={pathOf(view)}
          name="next"
          value={address}
          variant="secondary"
          className="not-noscript:hidden"
        >
          {t("Change selected")}
        </Button>
      )}
      {mayDelete ? (
        <Dialog
          id={TICKS_FORM}
          action={view.deleteMany}
          hidden={hidden}
          trigger={t("Delete selected")}
          title={t("Delete the selected {things}?", { things })}
          text={
            <>
              {deletionWarning(view.table, "Their", t)}
              <TickedNames />
            </>
          }
          submit={t("Delete {things}", { things })}
          destructive
        />
      ) : (
        <form id={TICKS_FORM} hidden />
      )}
    </TickBar>
  );
}
