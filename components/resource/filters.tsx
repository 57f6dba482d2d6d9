// A list's filters, and the chips that show which are set. All of it lives in the address.
import { ChevronDown, X } from "lucide";
import { Button } from "@/components/ui/button";
import { Icon } from "@/components/ui/icon";
import { Link } from "@/components/ui/link";
import { Menu } from "@/components/ui/menu";
import { Search } from "@/components/ui/search";
import { formatDate } from "@/lib/format";
import type { Workspace } from "@/lib/guard/scope";
import { getT, useT } from "@/lib/i18n/server";
import { queryString } from "@/lib/query-string";
import { choicesFor, findChoices } from "./choices";
import type { Option } from "./combobox";
import { FilterControl, RangeZone } from "./filter-control";
import { type Column, optionsOf, pathOf, type View } from "./view";

type Query = Record<string, string>;

/** What a filter on rows or members offers, and the names of those that are chosen. */
export async function relatedFilter(
  name: string,
  from: string,
  workspace: Workspace | undefined,
  chosen: string[],
  offersNone: boolean,
) {
  const { q, choices, hasMore } = await choicesFor(name, from, workspace?.id);
  const t = await getT();
  const first: Option[] = [
    ...(from === "members" ? [{ id: "me", name: t("Me") }] : []),
    ...(offersNone || chosen.includes("none") ? [{ id: "none", name: t("None") }] : []),
    ...choices,
  ];
  const ids = chosen.filter((id) => !first.some((option) => option.id === id));
  const others = ids.length ? (await findChoices(from, workspace?.id, { ids })).choices : [];
  return { options: [...first, ...others], q, source: hasMore || q ? { from, workspace: workspace?.id } : undefined };
}

async function filterFor<Row>({ workspace }: View<Row>, column: Column<Row>, query: Query) {
  const { name, label, from, as, options, always } = column;
  const chosen = query[name]?.split(",") ?? [];
  const t = await getT();
  const yesOrNo = [
    { id: "true", name: t("Yes") },
    { id: "false", name: t("No") },
  ];
  const offered = from
    ? await relatedFilter(name, from, workspace, chosen, !always)
    : { options: as === "boolean" ? yesOrNo : options ? optionsOf(column, t) : [] };
  return { name, label: t.term(label), chosen, multiple: as !== "boolean", ...offered };
}

function Range({ name, label, query }: { name: string; label: string; query: Query }) {
  const t = useT();
  const summary = (
    <>
      {label} <Icon of={ChevronDown} className="size-3.5" />
    </>
  );
  return (
    <Menu
      label={t("Filter by {label}", { label: t.inSentence(label) })}
      summary={summary}
      className="filter-pill"
      align="right"
    >
      <div className="flex flex-col gap-3 p-1.5">
        {Object.entries({ from: t("From"), to: t("To") }).map(([end, word]) => (
          <label key={`${end} ${query[`${name}.${end}`]}`} className="flex flex-col gap-1.5 font-medium">
            {word}
            <input
              type="date"
              name={`${name}.${end}`}
              min="1000-01-01"
              max="9998-12-31"
              defaultValue={query[`${name}.${end}`]?.slice(0, 10)}
              className="control font-normal"
            />
          </label>
        ))}
        <Button type="submit">{t("Apply")}</Button>
      </div>
    </Menu>
  );
}

interface Chip {
  text: string;
  /** The query without it. */
  without: Record<string, string | undefined>;
}

function Chips({ chips, base, query }: { chips: Chip[]; base: string; query: Query }) {
  const t = useT();
  const to = (changes: Chip["without"]) => base + queryString({ ...query, cursor: "", ...changes });
  return (
    <ul aria-label={t("Filters")} className="-mt-2 flex flex-wrap items-center gap-2">
      {chips.map(({ text, without }, index) => (
        <li key={index} className="max-w-full">
          <Link
            href={to(without)}
            scroll={false}
            aria-label={t("Remove {filter}", { filter: text })}
            className="name-chip flex min-h-7 items-center gap-1.5 px-2 hover:border-control"
          >
            <bdi className="truncate">{text}</bdi> <Icon of={X} className="size-3.5 text-muted" />
          </Link>
        </li>
      ))}
      <li>
        <Link
          href={query.sort ? `${base}?sort=${query.sort}` : base}
          scroll={false}
          className="text-[13px] text-muted hover:underline"
        >
          {t("Clear all")}
        </Link>
      </li>
    </ul>
  );
}

export async function Filters<Row>({ view, query }: { view: View<Row>; query: Query }) {
  const { shape } = view.filter;
  const matched = view.columns.filter(
    ({ name, from, as, options }) => name in shape && (from || options || as === "boolean"),
  );
  const filters = await Promise.all(matched.map((column) => filterFor(view, column, query)));
  const t = await getT();
  const ranges = [
    ...view.columns
      .filter(({ name }) => name !== "created_at")
      .map(({ name, label }) => ({ name, label: t.term(label) })),
    { name: "created_at", label: t("Created") },
  ].filter(({ name }) => `${name}.from` in shape);

  const chips: Chip[] = [
    ...filters.flatMap(({ name, label, chosen, options }) =>
      chosen.map((id) => ({
        text: `${label}: ${options.find((option) => option.id === id)?.name ?? t("Hidden")}`,
        without: { [name]: chosen.filter((other) => other !== id).join() },
      })),
    ),
    ...ranges.flatMap(({ name, label }) =>
      ["from", "to"].flatMap((end) => {
        const [key, when] = [`${name}.${end}`, query[`${name}.${end}`]];
        return when
          ? {
              text: t(end === "from" ? "{filter}: from {when}" : "{filter}: to {when}", {
                filter: label,
                when: when.includes("T") ? t.moment(when) : formatDate(when, t.locale),
              }),
              without: { [key]: undefined },
            }
          : [];
      }),
    ),
  ];
  return (
    <>
      <Search label={t("Search {things}", { things: view.title.toLowerCase() })} q={query.q}>
        {filters.map((filter) => (
          <FilterControl key={filter.name} {...filter} />
        ))}
        {ranges.map(({ name, label }) => (
          <Range key={name} name={name} label={label} query={query} />
        ))}
        {query.sort && <input type="hidden" name="sort" value={query.sort} />}
        <RangeZone given={query._zone} />
      </Search>
      {chips.length > 0 && <Chips chips={chips} base={pathOf(view)} query={query} />}
    </>
  );
}
