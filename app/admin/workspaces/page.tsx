import { Suspension } from "@/components/admin/suspension";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { PageHeader } from "@/components/ui/layout";
import { Pager } from "@/components/ui/pager";
import { Row, Rows } from "@/components/ui/rows";
import { Search } from "@/components/ui/search";
import { suspendWorkspace } from "@/lib/admin/actions";
import { findWorkspaces } from "@/lib/admin/queries";
import { requireAdmin } from "@/lib/guard/page";
import { getT } from "@/lib/i18n/server";

export default async function WorkspacesPage(props: PageOf) {
  const query = await queryOf(props);
  const { data } = await requireAdmin((scope) => findWorkspaces(scope, query));
  const t = await getT();
  return (
    <>
      <PageHeader title={t("Workspaces")} />
      <Search label={t("Name or id")} q={query.q} />
      <Rows label={t("Workspaces")} empty={t("No workspace matches.")}>
        {data.rows.map((workspace) => (
          <Row
            key={workspace.id}
            title={workspace.name}
            badge={workspace.is_suspended && t("Suspended")}
            text={`${workspace.owner} · ${t("{count, plural, one {# member} other {# members}}", { count: workspace.members })}`}
          >
            <Suspension action={suspendWorkspace} of={workspace} />
          </Row>
        ))}
      </Rows>
      <Pager query={query} next={data.next} />
    </>
  );
}
