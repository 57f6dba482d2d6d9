import { ConfirmFirst } from "@/components/access/confirm-first";
import { roleName } from "@/components/access/role-options";
import { askForNotices, FeatureNotices } from "@/components/shell/feature-notices";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Card, PageHeader } from "@/components/ui/layout";
import { ButtonLink, Link } from "@/components/ui/link";
import { Pager } from "@/components/ui/pager";
import { Rows } from "@/components/ui/rows";
import { InvitationRow, InviteForm, MemberRow } from "@/components/workspaces/members";
import { describeRoles } from "@/lib/access/queries";
import { anyRole } from "@/lib/access/schema";
import { FEATURES } from "@/lib/features";
import { requireWorkspace } from "@/lib/guard/page";
import { getT, pageTitle } from "@/lib/i18n/server";
import { listInvitations, listMembers, memberNotes } from "@/lib/workspaces/queries";

export const generateMetadata = pageTitle("Members");

export default async function MembersPage(props: PageOf<"workspace">) {
  const query = await queryOf(props);
  const { viewer, workspace, data } = await requireWorkspace((await props.params).workspace, "members:list", (scope) =>
    Promise.all([
      listMembers(scope, query.cursor, anyRole.safeParse(query.role).data),
      describeRoles(scope),
      listInvitations(scope, query.invited),
      memberNotes(scope),
      Promise.all(FEATURES.flatMap(({ managedMembers }) => managedMembers?.(scope) ?? [])),
    ]),
  );
  const t = await getT();
  const [members, { roles }, invitations, notesOn, directories] = data;
  const [path, shownRole] = [`/w/${workspace.id}/settings/members`, roles.find(({ id }) => id === query.role)];
  return (
    <>
      <PageHeader
        title={t("Members")}
        text={workspace.personal && t("A personal workspace is yours alone. Make a team to work with others.")}
      >
        {workspace.personal && <ButtonLink href="/w/new">{t("New team")}</ButtonLink>}
      </PageHeader>
      {!workspace.personal && workspace.permissions.includes("members:manage") && (
        <Card title={t("Invite someone")}>
          {workspace.confirmed ? (
            <InviteForm workspace={workspace} roles={roles} />
          ) : (
            <ConfirmFirst label={t("Confirm it is you to invite")} page={path} />
          )}
          {workspace.requiresProvider && (
            <p className="text-muted">
              {t(
                "This team opens only through its own identity provider. Someone who has no account there can accept an invitation, and will still be shut out.",
              )}
            </p>
          )}
          <FeatureNotices asked={askForNotices("invite", workspace.id)} />
          <Rows label={t("Invitations")}>
            {invitations.rows.map((invitation) => (
              <InvitationRow key={invitation.email} workspace={workspace} roles={roles} invitation={invitation} />
            ))}
          </Rows>
          <Pager query={query} name="invited" next={invitations.next} />
        </Card>
      )}
      {query.role && (
        <p className="text-muted">
          {shownRole
            ? t.rich("These have the role {name}.", { name: <bdi>{roleName(shownRole, t)}</bdi> })
            : t("There is no such role.")}{" "}
          <Link href={path} className="link">
            {t("Show all members")}
          </Link>
        </p>
      )}
      <Rows label={t("Members")}>
        {members.rows.map((member) => (
          <MemberRow
            key={member.user_id}
            workspace={workspace}
            member={member}
            roles={roles}
            isSelf={member.user_id === viewer.id}
            notes={notesOn(member.user_id)}
            managed={directories.find((people) => member.user_id in people)?.[member.user_id]}
          />
        ))}
      </Rows>
      <Pager query={query} next={members.next} />
    </>
  );
}
