// A list's filters, and the chips that show which are set. All of it lives in the address.
import { ChevronDown, X } from "lucide";
import { Button } from "@/components/ui/button";
import { Icon } from "@/components/ui/icon";
import { Link } from "@/components/ui/link";
import { Menu } from "@/components/ui/menu";
import { Search } from "@/components/ui/search";
import { formatDate, formatTime } from "@/lib/format";
import type { Workspace } from "@/lib/guard/scope";
import { choicesFor, findChoices } from "./choices";
import type { Option } from "./combobox";
import { FilterControl, RangeZone } from "./filter-control";
import { type Column, optionsOf, pathOf, type View } from "./view";

type Query = Record<string, string>;

const YES_OR_NO = [
  { id: "true", name: "Yes" },
  { id: "false", name: "No" },
];

/** What a filter on rows or members offers, and the names of those that are chosen. */
export async function relatedFilter(
  name: string,
  from: string,
  workspace: Workspace | undefined,
  chosen: string[],
  offersNone: boolean,
) {
  const { q, choices, hasMore } = await choicesFor(name, from, workspace?.id);
  const first: Option[] = [
    ...(from === "members" ? [{ id: "me", name: "Me" }] : []),
    ...(offersNone || chosen.includes("none") ? [{ id: "none", name: "None" }] : []),
    ...choices,
  ];
  const ids = chosen.filter((id) => !first.some((option) => option.id === id));
  const others = ids.length ? (await findChoices(from, workspace?.id, { ids })).choices : [];
  return { options: [...first, ...others], q, source: hasMore || q ? { from, workspace: workspace?.id } : undefined };
}

async function filterFor<Row>({ workspace }: View<Row>, column: Column<Row>, query: Query) {
  const { name, label, from, as, options, always } = column;
  const chosen = query[name]?.split(",") ?? [];
  const offered = from
    ? await relatedFilter(name, from, workspace, chosen, !always)
    : { options: as === "boolean" ? YES_OR_NO : options ? optionsOf(column) : [] };
  return { name, label, chosen, multiple: as !== "boolean", ...offered };
}

function Range({ name, label, query }: { name: string; label: string; query: Query }) {
  const summary = (
    <>
      {label} <Icon of={ChevronDown} className="size-3.5" />
    </>
  );
  return (
    <Menu label={`Filter by ${label.toLowerCase()}`} summary={summary} className="filter-pill" align="right">
      <div className="flex flex-col gap-3 p-1.5">
        {Object.entries({ from: "From", to: "To" }).map(([end, word]) => (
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
        <Button type="submit">Apply</Button>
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
  const to = (changes: Chip["without"]) => {
    const left = `${new URLSearchParams(Object.entries({ ...query, cursor: "", ...changes }).filter(([, value]) => value) as string[][])}`;
    return base + (left && `?${left}`);
  };
  return (
    <ul aria-label="Filters" className="-mt-2 flex flex-wrap items-center gap-2">
      {chips.map(({ text, without }, index) => (
        <li key={index} className="max-w-full">
          <Link
            href={to(without)}
            scroll={false}
            aria-label={`Remove ${text}`}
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
          Clear all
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
  const ranges = [
    ...view.columns.filter(({ name }) => name !== "created_at"),
    { name: "created_at", label: "Created" },
  ].filter(({ name }) => `${name}.from` in shape);

  const chips: Chip[] = [
    ...filters.flatMap(({ name, label, chosen, options }) =>
      chosen.map((id) => ({
        text: `${label}: ${options.find((option) => option.id === id)?.name ?? "Hidden"}`,
        without: { [name]: chosen.filter((other) => other !== id).join() },
      })),
    ),
    ...ranges.flatMap(({ name, label }) =>
      ["from", "to"].flatMap((end) => {
        const [key, when] = [`${name}.${end}`, query[`${name}.${end}`]];
        return when
          ? {
              text: `${label}: ${end} ${when.includes("T") ? formatTime(when) : formatDate(when)}`,
              without: { [key]: undefined },
            }
          : [];
      }),
    ),
  ];
  return (
    <>
      <Search label={`Search ${view.title.toLowerCase()}`} q={query.q}>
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
