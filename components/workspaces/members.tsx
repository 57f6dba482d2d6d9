import { roleOptions } from "@/components/access/role-options";
import { Alert } from "@/components/ui/alert";
import { Avatar } from "@/components/ui/avatar";
import { Dialog } from "@/components/ui/dialog";
import { Field, Select } from "@/components/ui/field";
import { ActionButton, Form, Submit } from "@/components/ui/form";
import { Row } from "@/components/ui/rows";
import { When } from "@/components/ui/time";
import { type RoleDescription, roleOf } from "@/lib/access/queries";
import type { Role, Workspace } from "@/lib/guard/scope";
import {
  changeRole,
  inviteMember,
  removeMember,
  resendInvitation,
  transferOwnership,
  withdrawInvitation,
} from "@/lib/workspaces/actions";
import type { Invitation, Member, MemberNotes } from "@/lib/workspaces/queries";

const LABELS: Record<Role, string> = {
  viewer: "Viewer: reads",
  editor: "Editor: reads and writes",
  admin: "Admin: manages all",
  owner: "Owner: has the last word",
};

interface InTeam {
  workspace: Workspace;
  roles: RoleDescription[];
}

/** It may have been made after the roles were read. */
const describe = (roles: RoleDescription[], id: string) =>
  roles.find((role) => role.id === id) ?? { name: "a new role", mayGive: false };

export function InviteForm({ workspace, roles }: InTeam) {
  return (
    <Form
      action={inviteMember}
      hidden={{ workspace: workspace.id }}
      resets
      className="flex flex-wrap items-start gap-3"
    >
      <Field name="email" label="Email" type="email" placeholder="name@example.com" bare autoComplete="off" />
      <Select name="role" label="Role" bare defaultValue="editor" options={roleOptions(roles, LABELS)} />
      <Submit>Invite</Submit>
    </Form>
  );
}

interface MemberProps extends InTeam {
  member: Member;
  isSelf: boolean;
  notes?: MemberNotes;
  /** Set if a directory adds and removes them, and true if it gives their role too. */
  managed?: boolean;
}

export function MemberRow({ workspace, roles, member, isSelf, notes, managed }: MemberProps) {
  const [user, role] = [member.user, roleOf(member)];
  const hidden = { workspace: workspace.id, id: member.user_id, seen: role };
  const { name: roleName, mayGive } = describe(roles, role);
  const manages = workspace.permissions.includes("members:manage") && mayGive && !isSelf;
  return (
    <Row
      lead={<Avatar name={user.name} id={user.avatar_id} />}
      title={`${user.name}${isSelf ? " (you)" : ""}`}
      badge={roleName}
      text={
        <>
          {user.email}
          {managed !== undefined && (
            <span className="block">
              The directory decides their membership{managed && role !== "owner" && " and their role"}.
            </span>
          )}
          {notes?.factorsResetAt && (
            <span className="block text-warning">
              Second factors reset <When at={notes.factorsResetAt} />
            </span>
          )}
        </>
      }
    >
      {manages && (
        <>
          {(!managed || workspace.role === "owner") && (
            <Dialog
              action={changeRole}
              hidden={hidden}
              trigger="Change role"
              title={`Change the role of ${user.name}`}
              text={managed && "Their groups in the directory give any role but owner."}
              submit="Save role"
            >
              <Select name="role" label="Role" defaultValue={role} options={roleOptions(roles, LABELS)} />
            </Dialog>
          )}
          {workspace.role === "owner" && role !== "owner" && (
            <Dialog
              action={transferOwnership}
              hidden={hidden}
              trigger="Transfer"
              title={`Hand this team to ${user.name}?`}
              text={`They become its owner, and you become an admin.${workspace.requiresSecondFactor ? " They will need a second factor to open it." : ""}${notes?.factorsResetAt ? " Theirs were reset lately: make sure that it is still them." : ""}`}
              submit="Transfer ownership"
              destructive
            />
          )}
          {managed === undefined && (
            <Dialog
              action={removeMember}
              hidden={hidden}
              trigger="Remove"
              title={`Remove ${user.name}?`}
              text="They lose access at once, and so do their API keys. What they wrote stays."
              submit="Remove member"
              destructive
            >
              {notes && notes.webhooks.length > 0 && (
                <Alert tone="warning">
                  Webhooks that they added go on delivering until you delete them: {notes.webhooks.join(", ")}
                </Alert>
              )}
            </Dialog>
          )}
        </>
      )}
    </Row>
  );
}

export function InvitationRow({ workspace, roles, invitation }: InTeam & { invitation: Invitation }) {
  const { id, email, expires_at } = invitation;
  const { name: roleName, mayGive } = describe(roles, roleOf(invitation));
  const hidden = { workspace: workspace.id, id };
  return (
    <Row
      title={email}
      badge={roleName}
      text={
        <>
          Expiry: <When at={expires_at} />
        </>
      }
    >
      {mayGive && (
        <>
          <ActionButton action={resendInvitation} hidden={hidden}>
            Resend
          </ActionButton>
          <ActionButton action={withdrawInvitation} hidden={hidden}>
            Withdraw
          </ActionButton>
        </>
      )}
    </Row>
  );
}
