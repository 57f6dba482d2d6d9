import { Plus } from "lucide";
import { roleTitle } from "@/components/access/role-options";
import type { PageOf } from "@/components/shell/page-props";
import { Icon } from "@/components/ui/icon";
import { PageHeader } from "@/components/ui/layout";
import { ButtonLink, Link } from "@/components/ui/link";
import { Facts, Row, Rows } from "@/components/ui/rows";
import { describeRoles, type RoleDescription } from "@/lib/access/queries";
import { plural } from "@/lib/format";
import { requireWorkspace } from "@/lib/guard/page";

export const metadata = { title: "Roles" };

function People({ role, members }: { role: RoleDescription; members: string }) {
  const { id, memberCount, firstMembers, invitationCount } = role;
  const more = memberCount - firstMembers.length;
  const facts = [
    ...firstMembers,
    !memberCount && "No members",
    more > 0 && (
      <Link href={`${members}?${new URLSearchParams({ role: id })}`} className="link">
        {more} more
      </Link>
    ),
    invitationCount > 0 && plural(invitationCount, "invitation"),
  ];
  return <Facts of={facts} />;
}

export default async function RolesPage(props: PageOf<"workspace">) {
  const { workspace, data } = await requireWorkspace((await props.params).workspace, "members:manage", describeRoles);
  const base = `/w/${workspace.id}/settings`;
  if (workspace.personal)
    return (
      <PageHeader title="Roles" text="They are for teams. A personal workspace is yours alone.">
        <ButtonLink href="/w/new">New team</ButtonLink>
      </PageHeader>
    );
  return (
    <>
      <PageHeader title="Roles" text="A role is a set of permissions. Each member has one.">
        <ButtonLink href={`${base}/roles/new`}>
          <Icon of={Plus} /> New role
        </ButtonLink>
      </PageHeader>
      <Rows label="Roles">
        {data.roles.map((role) => (
          <Row
            key={role.id}
            title={roleTitle(role)}
            badge={role.kind === "team" && "Custom"}
            text={<People role={role} members={`${base}/members`} />}
          >
            <ButtonLink variant="secondary" href={`${base}/roles/${encodeURIComponent(role.id)}`}>
              {role.kind === "team" && role.mayGive ? "Edit" : "View"}
              <span className="sr-only"> {role.name}</span>
            </ButtonLink>
          </Row>
        ))}
      </Rows>
    </>
  );
}
