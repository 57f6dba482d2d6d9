import type { Workspace } from "@/lib/guard/scope";
import { getT } from "@/lib/i18n/server";
import { fullName, NAME_ORDER, type Named } from "@/lib/resource/names";
import { choicesFor } from "./choices";
import { ManyControl } from "./many-control";
import { may, pathOf } from "./view";

interface Props {
  name: string;
  label: string;
  /** The table that it picks rows of. */
  from: string;
  workspace?: Workspace;
  defaultValue?: string[];
  /** The rows in `defaultValue`, as the row's query reads them. */
  named?: (Named & { id: string | null })[];
  /** A row that is not offered, since it cannot list itself. */
  except?: string;
}

/** Chooses any number of rows. */
export async function ManyPicker({ from, workspace, defaultValue = [], named = [], except, ...props }: Props) {
  const { q, choices, hasMore } = await choicesFor(props.name, from, workspace?.id);
  const t = await getT();
  // A stored entry that the reader cannot see must survive a save.
  const chosen = defaultValue
    .map((id) => ({ id, name: fullName(named.find((row) => row.id === id) ?? { row_name: t("Hidden") }) }))
    .sort((a, b) => NAME_ORDER.compare(a.name, b.name));
  const place = { table: from, workspace };
  return (
    <ManyControl
      {...props}
      source={{ from, workspace: workspace?.id }}
      chosen={chosen}
      choices={choices.filter(({ id }) => id !== except)}
      {...{ q, hasMore, except }}
      list={may("create", place) ? pathOf(place) : undefined}
    />
  );
}
