import { requireUser } from "@/lib/guard/page";
import type { Workspace } from "@/lib/guard/scope";
import { getT } from "@/lib/i18n/server";
import { fullName, type Named } from "@/lib/resource/names";
import { thisPage } from "./aside";
import { choicesFor, findChoices, firstChoices } from "./choices";
import { FilterControl } from "./filter-control";
import { relatedFilter } from "./filters";
import { FixedValue } from "./fixed-value";
import { PickerControl, type PickerProps } from "./picker-control";
import { may, pathOf, reachOf } from "./view";

interface Props extends Pick<PickerProps, "findAs" | "submits"> {
  name: string;
  label: string;
  /** The table that it picks a row of, or "members". */
  from: string;
  workspace?: Workspace;
  /** For a new row, the page's query gives this: /new?client_id=… */
  defaultValue?: string | null;
  /** The row that `defaultValue` points at, or its name, which saves looking it up. */
  named?: Named | string | null;
  /** An id that is sent instead, with nothing to choose: a child's parent, on that one's page. */
  fixed?: string;
  required?: boolean;
  /** A row that is not offered, since it cannot point at itself. */
  except?: string;
  /** For the field that makes a row someone's own. It is fixed for whoever would lose the row by changing it. */
  own?: { table: string; row?: { author_id: string | null } };
  /** Any text here makes it a list's filter. */
  any?: string;
}

/** @deprecated A page's guard now starts its pickers' queries by itself. */
export const askForChoices = (from: string, workspace?: string) => void firstChoices(from, workspace).catch(() => {});

/** Chooses another row or a member. It offers the first few, and searches the rest as one types. */
export async function Picker({ from, workspace, defaultValue, named, except, own, fixed, any, ...props }: Props) {
  if (fixed) return <FixedValue name={props.name} value={fixed} />;
  if (any) {
    const [{ name, label, required }, chosen] = [props, defaultValue ? defaultValue.split(",") : []];
    return (
      <FilterControl
        {...{ name, label, chosen }}
        multiple={false}
        {...await relatedFilter(name, from, workspace, chosen, required === false)}
      />
    );
  }
  const { query } = await thisPage();
  const source = { from, workspace: workspace?.id };
  const isRow = from !== "members";
  const value = (defaultValue === undefined ? query.get(props.name)?.toLowerCase() : defaultValue) ?? "";
  const { q, ...first } = await choicesFor(props.findAs ?? props.name, from, workspace?.id);
  const name = typeof named === "string" ? named : named && fullName(named);
  const chosen =
    first.choices.find(({ id }) => id === value) ??
    (name ? { id: value, name } : undefined) ??
    (await findChoices(from, workspace?.id, { id: value })).choices[0];
  const t = await getT();
  // A stored value that the reader cannot see must survive a save.
  const current = chosen ?? (defaultValue ? { id: value, name: t("Hidden") } : undefined);
  const isTheirsByThis = own?.row && reachOf("update", { ...own, workspace }) === "own";
  if (isTheirsByThis && own.row?.author_id !== (await requireUser()).viewer.id)
    return (
      <div className="flex flex-col gap-1.5">
        <p className="font-medium">{props.label}</p>
        <p className="flex min-h-9 items-center wrap-anywhere">{current?.name ?? t("None")}</p>
        <FixedValue name={props.name} value={value} />
      </div>
    );
  const list = isRow && may("create", { table: from, workspace }) ? pathOf({ table: from, workspace }) : undefined;
  const choices = first.choices.filter(({ id }) => id !== except);
  return (
    <PickerControl
      {...props}
      source={source}
      except={except}
      value={current ? value : ""}
      choices={current && !choices.some(({ id }) => id === value) ? [current, ...choices] : choices}
      q={first.hasMore || q ? (q ?? "") : undefined}
      list={list}
      hint={!list && !choices.length && !q ? t("There is none that you can choose.") : undefined}
    />
  );
}
