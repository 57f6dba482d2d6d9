import { Suspension } from "@/components/admin/suspension";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { PageHeader } from "@/components/ui/layout";
import { Pager } from "@/components/ui/pager";
import { Row, Rows } from "@/components/ui/rows";
import { Search } from "@/components/ui/search";
import { suspendWorkspace } from "@/lib/admin/actions";
import { findWorkspaces } from "@/lib/admin/queries";
import { plural } from "@/lib/format";
import { requireAdmin } from "@/lib/guard/page";

export default async function WorkspacesPage(props: PageOf) {
  const query = await queryOf(props);
  const { data } = await requireAdmin((scope) => findWorkspaces(scope, query));
  return (
    <>
      <PageHeader title="Workspaces" />
      <Search label="Name or id" q={query.q} />
      <Rows label="Workspaces" empty="No workspace matches.">
        {data.rows.map((workspace) => (
          <Row
            key={workspace.id}
            title={workspace.name}
            badge={workspace.is_suspended && "Suspended"}
            text={`${workspace.owner} · ${plural(workspace.members, "member")}`}
          >
            <Suspension action={suspendWorkspace} of={workspace} />
          </Row>
        ))}
      </Rows>
      <Pager query={query} next={data.next} />
    </>
  );
}
