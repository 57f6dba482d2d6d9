import { askForNotices, FeatureNotices } from "@/components/shell/feature-notices";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Card, PageHeader } from "@/components/ui/layout";
import { ButtonLink } from "@/components/ui/link";
import { Pager } from "@/components/ui/pager";
import { Rows } from "@/components/ui/rows";
import { InvitationRow, InviteForm, MemberRow } from "@/components/workspaces/members";
import { FEATURES } from "@/lib/features";
import { requireWorkspace } from "@/lib/guard/page";
import { withNext } from "@/lib/security/redirect";
import { listInvitations, listMembers, memberNotes } from "@/lib/workspaces/queries";

export const metadata = { title: "Members" };

export default async function MembersPage(props: PageOf<"workspace">) {
  const query = await queryOf(props);
  const { viewer, workspace, data } = await requireWorkspace(
    (await props.params).workspace,
    "workspace:read",
    (scope) =>
      Promise.all([
        listMembers(scope, query.cursor),
        listInvitations(scope, query.invited),
        memberNotes(scope),
        Promise.all(FEATURES.flatMap(({ managedMembers }) => managedMembers?.(scope) ?? [])),
      ]),
  );
  const [members, invitations, notesOn, directories] = data;
  return (
    <>
      <PageHeader
        title="Members"
        text={workspace.personal && "A personal workspace is yours alone. Make a team to work with others."}
      >
        {workspace.personal && <ButtonLink href="/w/new">New team</ButtonLink>}
      </PageHeader>
      {!workspace.personal && workspace.permissions.includes("members:manage") && (
        <Card title="Invite someone">
          {workspace.confirmed ? (
            <InviteForm workspace={workspace} />
          ) : (
            // Asked first, so that nothing typed is lost on the way.
            <ButtonLink
              variant="secondary"
              href={withNext("/confirm", `/w/${workspace.id}/settings/members`)}
              className="self-start"
            >
              Confirm it is you to invite
            </ButtonLink>
          )}
          {workspace.requiresProvider && (
            <p className="text-muted">
              This team opens only through its own identity provider. Someone who has no account there can accept an
              invitation, and will still be shut out.
            </p>
          )}
          <FeatureNotices asked={askForNotices("invite", workspace.id)} />
          <Rows label="Invitations">
            {invitations.rows.map((invitation) => (
              <InvitationRow key={invitation.email} workspace={workspace} invitation={invitation} />
            ))}
          </Rows>
          <Pager query={query} name="invited" next={invitations.next} />
        </Card>
      )}
      <Rows label="Members">
        {members.rows.map((member) => (
          <MemberRow
            key={member.user_id}
            workspace={workspace}
            member={member}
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
