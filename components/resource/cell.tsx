import { Check, Paperclip } from "lucide";
import { Icon } from "@/components/ui/icon";
import { Link } from "@/components/ui/link";
import { Badge } from "@/components/ui/rows";
import { When } from "@/components/ui/time";
import { formatDate, sentence } from "@/lib/format";
import { type Column, pathOf, type View } from "./view";

// Given text, these keep every digit.
const MONEY = new Intl.NumberFormat("en", { minimumFractionDigits: 2 });
const NUMBER = new Intl.NumberFormat("en", { maximumSignificantDigits: 21, useGrouping: "min2" });

/** One value of a row, as its column says to show it. */
export function Cell<Row>({ view, column, row }: { view: View<Row>; column: Column<Row>; row: Row }) {
  const { name, as, options, from, cell } = column;
  if (cell) return cell(row);
  const text = `${row[name] ?? ""}`;
  if (!text) return <span className="text-muted">—</span>;

  // The query reads what `client_id` points at as `client`.
  const target = row[name.replace(/_id$/, "") as keyof Row] as { row_name?: string } | null;
  const related = target?.row_name ?? "Hidden";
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
  if (options) return <Badge>{sentence(text)}</Badge>;

  switch (as) {
    case "money":
      return MONEY.format(text as `${number}`);
    case "number":
      return NUMBER.format(text as `${number}`);
    case "date":
      return <time dateTime={text}>{formatDate(text)}</time>;
    case "datetime":
      return <When at={text} as="moment" />;
    case "boolean":
      return text === "true" ? (
        <span className="inline-flex items-center gap-1 text-accent">
          <Icon of={Check} /> Yes
        </span>
      ) : (
        <span className="text-muted">No</span>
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
          <Icon of={Paperclip} className="mr-1 inline size-3.5 text-muted" />
          {related}
        </a>
      );
    default:
      return text;
  }
}
