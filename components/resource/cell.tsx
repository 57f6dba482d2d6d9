import { Check, Paperclip } from "lucide";
import { Fragment } from "react";
import { Icon } from "@/components/ui/icon";
import { Link } from "@/components/ui/link";
import { Badge } from "@/components/ui/rows";
import { When } from "@/components/ui/time";
import { formatDate, sentence } from "@/lib/format";
import { numberFormat } from "@/lib/i18n/units";
import { useT } from "@/lib/i18n/use-t";
import { fullName, type Named, NAME_ORDER } from "@/lib/resource/names";
import { type Column, optionsOf, pathOf, type Place } from "./view";

// Given text, these keep every digit.
const MONEY = { minimumFractionDigits: 2 };
const NUMBER = { maximumSignificantDigits: 21, useGrouping: "min2" } as const;

/** The rows in a list, by name. One that the reader cannot see has no id. */
function Chips({ view, from, rows }: { view: Place; from: string; rows: (Named & { id: string | null })[] }) {
  const t = useT();
  const named = rows
    .map((row) => ({ id: row.id, name: fullName(row) }))
    .sort((a, b) => NAME_ORDER.compare(a.name, b.name));
  return named.map(({ id, name }, index) => (
    <Fragment key={index}>
      {index > 0 && " "}
      {id ? (
        <Link href={`${pathOf({ ...view, table: from })}/${id}`} className="name-chip hover:underline">
          {name}
        </Link>
      ) : (
        <span className="name-chip text-muted">{t("Hidden")}</span>
      )}
    </Fragment>
  ));
}

/** One value of a row, as its column says to show it. */
export function Cell<Row>({ view, column, row }: { view: Place; column: Column<Row>; row: Row }) {
  const t = useT();
  const { name, as, options, from, listed, cell } = column;
  if (cell) return cell(row);
  const text = `${row[name] ?? ""}`;
  if (!text) return <span className="no-value text-muted">—</span>;

  if (listed) return <Chips view={view} from={from!} rows={row[listed] as (Named & { id: string | null })[]} />;

  // The query reads what `client_id` points at as `client`.
  const target = row[name.replace(/_id$/, "") as keyof Row] as Named | null;
  const related = (target && fullName(target)) || t("Hidden");
  if (from && target === null) return <span className="text-muted">{related}</span>;
  if (from === "members") return related;
  if (from)
    return (
      <Link
        href={`${pathOf({ ...view, table: from })}/${text}`}
        className="underline decoration-control underline-offset-2 hover:decoration-ink"
      >
        {related}
      </Link>
    );
  if (options)
    return <Badge tone={optionsOf(column).find(({ id }) => id === text)?.tone}>{t.term(sentence(text))}</Badge>;

  switch (as) {
    case "money":
      return numberFormat(t.locale, MONEY).format(text as `${number}`);
    case "number":
      return numberFormat(t.locale, NUMBER).format(text as `${number}`);
    case "counter":
      return `#${text}`;
    case "files":
      return (
        <>
          <Icon of={Paperclip} className="me-1 inline size-3.5 text-muted" />
          {t("{count, plural, one {# file} other {# files}}", { count: (row[name] as string[]).length })}
        </>
      );
    case "date":
      return <time dateTime={text}>{formatDate(text, t.locale)}</time>;
    case "datetime":
      return <When at={text} as="moment" />;
    case "boolean":
      return text === "true" ? (
        <span className="text-accent">
          <Icon of={Check} className="me-1 inline size-3.5" />
          {t("Yes")}
        </span>
      ) : (
        <span className="text-muted">{t("No")}</span>
      );
    case "email":
      return (
        <a href={`mailto:${encodeURIComponent(text).replace("%40", "@")}`} className="hover:underline">
          {text}
        </a>
      );
    case "url":
      return (
        <a
          href={/^https?:\/\//i.test(text) ? text : undefined}
          target="_blank"
          rel="noreferrer nofollow"
          className="hover:underline"
        >
          {text}
        </a>
      );
    case "file":
      return (
        <a href={`/api/files/${text}`} target="_blank" className="hover:underline">
          <Icon of={Paperclip} className="me-1 inline size-3.5 text-muted" />
          {related}
        </a>
      );
    default:
      return text;
  }
}
