import { findDestinations, searchInput } from "@/components/shell/destinations";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { PageHeader } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Row, Rows } from "@/components/ui/rows";
import { Search } from "@/components/ui/search";
import { askAhead, requireWorkspace } from "@/lib/guard/page";
import { getT, pageTitle } from "@/lib/i18n/server";

export const generateMetadata = pageTitle("Search");

/** The search of everything, for a browser without JavaScript. */
export default async function SearchPage(props: PageOf<"workspace">) {
  const { viewer, workspace } = await requireWorkspace((await props.params).workspace, "workspace:read");
  const t = await getT();
  const q = searchInput.safeParse(await queryOf(props)).data?.q ?? "";
  const found = await askAhead((scope) =>
    findDestinations({ ...scope, workspaceId: workspace.id }, viewer, workspace, q, t),
  );
  return (
    <>
      <PageHeader title={t("Search everything")} />
      <Search label={t("Words to find")} q={q} />
      <Rows label={t("Results")} empty={t("Nothing matches.")}>
        {found.map(({ href, label, group }) => (
          <Row
            key={href}
            title={
              <Link href={href} className="hover:underline">
                {label}
              </Link>
            }
            text={group}
          />
        ))}
      </Rows>
    </>
  );
}
