import { useT } from "@/lib/i18n/use-t";
import type { Named } from "@/lib/resource/names";
import { Picker } from "./picker";
import { PickerControl } from "./picker-control";
import { type Column, optionsOf, type View } from "./view";

/** The picker that changes an enum or a member without the form: one row's at once, or else those of the ticked rows. */
export function QuickPicker<Row>({ view, column, row }: { view: View<Row>; column: Column<Row>; row?: Row }) {
  const t = useT();
  const [{ name, options }, label] = [column, t.term(column.label)];
  const value = (row?.[name] ?? null) as string | null;
  if (options)
    return (
      <PickerControl
        name={name}
        label={label}
        value={value ?? ""}
        choices={optionsOf(column, t)}
        submits={Boolean(row)}
      />
    );
  return (
    <Picker
      {...{ name, label }}
      from="members"
      workspace={view.workspace}
      required={false}
      defaultValue={value}
      named={row?.[name.replace(/_id$/, "") as keyof Row] as Named | undefined}
      own={
        row && view.owners?.includes(name)
          ? { table: view.table, row: row as { author_id: string | null } & Row }
          : undefined
      }
      findAs={`new_${name}`}
      submits={Boolean(row)}
    />
  );
}
