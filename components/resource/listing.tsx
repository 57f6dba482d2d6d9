import { Download, Plus, Upload } from "lucide";
import type { ReactNode } from "react";
import { buttonClass } from "@/components/ui/button";
import { Icon } from "@/components/ui/icon";
import { PageHeader } from "@/components/ui/layout";
import { ButtonLink } from "@/components/ui/link";
import type { Page } from "@/lib/db/paging";
import { useT } from "@/lib/i18n/use-t";
import { type Filter, queryFrom } from "@/lib/resource/input";
import { withNext } from "@/lib/security/redirect";
import { AsideForm } from "./aside";
import { ExportLink } from "./export-link";
import { Filters } from "./filters";
import { Grid } from "./grid";
import { ListPager } from "./list-pager";
import { NoRows } from "./no-rows";
import { may, pathOf, reachOf, type StoredRow, type View } from "./view";

export function ExportButton({
  of,
  query = { sort: "created_at" },
  children,
}: {
  of: Parameters<typeof pathOf>[0];
  query?: Record<string, string>;
  children: ReactNode;
}) {
  const t = useT();
  return (
    <ExportLink
      href={`/api${pathOf(of)}/csv?${new URLSearchParams(query)}`}
      className={buttonClass({ variant: "quiet" })}
    >
      <Icon of={Download} /> {typeof children === "string" ? t(children) : children}
    </ExportLink>
  );
}

interface Props<Row> {
  view: View<Row>;
  filter: Filter;
  page: Page<Row>;
  /** More buttons for the header. */
  children?: ReactNode;
}

/** A resource's list page: search, filters, the table, paging and the export. */
export function Listing<Row extends StoredRow>({ view, filter, page, children }: Props<Row>) {
  const t = useT();
  const [base, things, query] = [pathOf(view), view.title.toLowerCase(), queryFrom(filter)];
  const { sort, cursor, _zone, ...narrowing } = query;
  const isFiltered = Boolean(Object.keys(narrowing).length || cursor);
  const hasRows = page.rows.length > 0;
  return (
    <>
      <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
        <div className="min-w-0 grow basis-24">
          <PageHeader title={t.term(view.title)} />
        </div>
        <div className="flex items-center gap-x-1 flex-wrap empty:hidden max-sm:order-last max-sm:-mx-2 max-sm:w-full max-sm:text-[13px] max-sm:[&>a]:h-8 max-sm:[&>a]:px-2">
          {children}
          {view.importable && may("create", view) && (
            <ButtonLink variant="quiet" href={`${base}/import`}>
              <Icon of={Upload} /> {t("Import")}
            </ButtonLink>
          )}
          {hasRows && (
            <ExportButton of={view} query={{ ...narrowing, sort: sort ?? "-created_at" }}>
              {t("Export CSV")}
            </ExportButton>
          )}
        </div>
        {may("create", view) && (
          <ButtonLink
            href={withNext(`${base}/new`, sort || isFiltered ? `${base}?${new URLSearchParams(query)}` : undefined)}
          >
            <Icon of={Plus} /> {t("New {thing}", { thing: view.noun })}
          </ButtonLink>
        )}
      </div>
      {(hasRows || isFiltered) && <Filters view={view} query={query} />}
      {hasRows && <Grid view={view} rows={page.rows} filter={filter} />}
      {!hasRows && !cursor && (
        <NoRows
          things={things}
          all={isFiltered ? base : undefined}
          text={t(
            reachOf("read", view) === "own"
              ? "Each {thing} that is yours will appear here."
              : "Each {thing} that is added will appear here.",
            { thing: view.noun },
          )}
        />
      )}
      <ListPager query={query} page={page} />
      <AsideForm />
      <span data-wide hidden />
    </>
  );
}
