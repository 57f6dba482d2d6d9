import { useT } from "@/lib/i18n/use-t";
import { queryString } from "@/lib/query-string";
import { ButtonLink } from "./link";

/** Links through a list that is paged by cursor. `query` is the page's present query string. */
export function Pager({
  query,
  next,
  name = "cursor",
  withNext,
}: {
  query: Record<string, string | undefined>;
  next: string | null;
  name?: string;
  /** More for the query string of the next page. */
  withNext?: Record<string, string>;
}) {
  const t = useT();
  if (!query[name] && !next) return null;
  const href = (cursor?: string) => queryString({ ...query, [name]: cursor, ...(cursor && withNext) }) || "?";
  return (
    <nav aria-label={t("Pages")} className="flex">
      {query[name] && (
        <ButtonLink variant="secondary" href={href()}>
          {t("First page")}
        </ButtonLink>
      )}
      {next && (
        <ButtonLink variant="secondary" href={href(next)} className="ms-auto">
          {t("Next page")}
        </ButtonLink>
      )}
    </nav>
  );
}
