import { Plus } from "lucide";
import { roleTitle, roleName } from "@/components/access/role-options";
import type { PageOf } from "@/components/shell/page-props";
import { Icon } from "@/components/ui/icon";
import { PageHeader } from "@/components/ui/layout";
import { ButtonLink, Link } from "@/components/ui/link";
import { Facts, Row, Rows } from "@/components/ui/rows";
import { describeRoles, type RoleDescription } from "@/lib/access/queries";
import { requireWorkspace } from "@/lib/guard/page";
import { getT, pageTitle, useT } from "@/lib/i18n/server";

export const generateMetadata = pageTitle("Roles");

function People({ role, members }: { role: RoleDescription; members: string }) {
  const t = useT();
  const { id, memberCount, firstMembers, invitationCount } = role;
  const more = memberCount - firstMembers.length;
  const facts = [
    ...firstMembers,
    !memberCount && t("No members"),
    more > 0 && (
      <Link href={`${members}?${new URLSearchParams({ role: id })}`} className="link">
        {t("{count} more", { count: more })}
      </Link>
    ),
    invitationCount > 0 && t("{count, plural, one {# invitation} other {# invitations}}", { count: invitationCount }),
  ];
  return <Facts of={facts} />;
}

export default async function RolesPage(props: PageOf<"workspace">) {
  const { workspace, data } = await requireWorkspace((await props.params).workspace, "members:manage", describeRoles);
  const t = await getT();
  const base = `/w/${workspace.id}/settings`;
  if (workspace.personal)
    return (
      <PageHeader title={t("Roles")} text={t("They are for teams. A personal workspace is yours alone.")}>
        <ButtonLink href="/w/new">{t("New team")}</ButtonLink>
      </PageHeader>
    );
  return (
    <>
      <PageHeader title={t("Roles")} text={t("A role is a set of permissions. Each member has one.")}>
        <ButtonLink href={`${base}/roles/new`}>
          <Icon of={Plus} /> {t("New role")}
        </ButtonLink>
      </PageHeader>
      <Rows label={t("Roles")}>
        {data.roles.map((role) => (
          <Row
            key={role.id}
            title={roleTitle(role, t)}
            badge={role.kind === "team" && t("Custom")}
            text={<People role={role} members={`${base}/members`} />}
          >
            <ButtonLink variant="secondary" href={`${base}/roles/${encodeURIComponent(role.id)}`}>
              {role.kind === "team" && role.mayGive ? t("Edit") : t("View")}
              <span className="sr-only"> {roleName(role, t)}</span>
            </ButtonLink>
          </Row>
        ))}
      </Rows>
    </>
  );
}
