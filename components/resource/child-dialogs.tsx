// Adding, editing and removing a child on its parent's page. These are native popovers, so they need no JavaScript.
import { Plus } from "lucide";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Icon } from "@/components/ui/icon";
import type { Workspace } from "@/lib/guard/scope";
import { getT, useT } from "@/lib/i18n/server";
import { thisPage } from "./aside";
import { deletionWarning } from "./family";
import type { StoredRow, View, Within } from "./view";

export type ChildForm<Row> = (props: { workspace: Workspace; row?: Row; within: Within }) => ReactNode;

interface Props<Row> {
  view: View<Row>;
  form: ChildForm<Row>;
  /** The parent's id. */
  parent: string;
}

function FormDialog<Row>({
  view,
  form,
  parent,
  row,
  id,
  title,
}: Props<Row> & { row?: Row; id: string; title: string }) {
  return (
    <dialog id={id} popover="auto" aria-label={title} className="panel question-box max-h-[90dvh] w-[min(42rem,92vw)]">
      <h2 className="mb-4 text-base font-semibold wrap-anywhere">{title}</h2>
      {form({ workspace: view.workspace!, row, within: { parent, dialog: id } })}
    </dialog>
  );
}

export function AddChild<Row>(props: Props<Row>) {
  const t = useT();
  const { table, noun } = props.view;
  return (
    <>
      <Button variant="secondary" popoverTarget={`add-${table}`}>
        <Icon of={Plus} /> {t("Add {thing}", { thing: noun })}
      </Button>
      <FormDialog {...props} id={`add-${table}`} title={t("New {thing}", { thing: noun })} />
    </>
  );
}

export const EditChild = <Row extends StoredRow>(props: Props<Row> & { row: Row }) => {
  const t = useT();
  return <FormDialog {...props} id={`edit-${props.row.id}`} title={t("Edit {name}", { name: props.row.row_name })} />;
};

export async function ChildActions<Row extends StoredRow>({ view, row }: { view: View<Row>; row: Row }) {
  const name = <span className="sr-only"> {row.row_name}</span>;
  const t = await getT();
  return (
    <div className="flex justify-end">
      <Button variant="quiet" popoverTarget={`edit-${row.id}`}>
        {t("Edit")}
        {name}
      </Button>
      <Dialog
        action={view.deleteOne}
        hidden={{
          workspace: view.workspace?.id,
          id: row.id,
          version: row.version,
          _return: (await thisPage()).address,
        }}
        trigger={
          <>
            {t("Remove")}
            {name}
          </>
        }
        look="quiet"
        title={t("Remove {name}?", { name: row.row_name })}
        text={deletionWarning(view.table, "Its", t)}
        submit={t("Remove {thing}", { thing: view.noun })}
        destructive
      />
    </div>
  );
}
