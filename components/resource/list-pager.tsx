import { ButtonLink } from "@/components/ui/link";
import { Pager } from "@/components/ui/pager";
import type { Page } from "@/lib/db/paging";
import { getT } from "@/lib/i18n/server";
import { queryString } from "@/lib/query-string";
import { thisPage } from "./aside";
import { GoTo } from "./go-to";

/** A cursor leads only forwards, so the address also keeps those of the last few pages. */
const TRAIL = { name: "_before", maxLength: 1200, most: 3 };

interface Props {
  query: Record<string, string | undefined>;
  page: Page<unknown>;
}

/** A list's links to its other pages. If this page's rows have all gone, it leads to the page before. */
export async function ListPager({ query, page }: Props) {
  const { path, query: given } = await thisPage();
  const trail = given.get(TRAIL.name)?.split(",") ?? [];
  if (page.rows.length || !query.cursor) {
    const longer = [query.cursor ?? [], trail].flat().slice(0, TRAIL.most);
    while (longer.join().length > TRAIL.maxLength) longer.pop();
    return <Pager query={query} next={page.next} withNext={{ [TRAIL.name]: longer.join() }} />;
  }
  const href = path + queryString({ ...query, cursor: trail[0], [TRAIL.name]: trail.slice(1).join() });
  const t = await getT();
  return (
    <div className="flex flex-col items-center gap-3 py-10 text-muted">
      {t("Nothing is left on this page.")}
      <ButtonLink variant="secondary" href={href}>
        {t("Previous page")}
      </ButtonLink>
      <GoTo href={href} />
    </div>
  );
}
