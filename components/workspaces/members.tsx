import { roleName as nameOfRole, roleOptions } from "@/components/access/role-options";
import { Alert } from "@/components/ui/alert";
import { Avatar } from "@/components/ui/avatar";
import { Dialog } from "@/components/ui/dialog";
import { Field, Select } from "@/components/ui/field";
import { ActionButton, Form, Submit } from "@/components/ui/form";
import { Row } from "@/components/ui/rows";
import { When } from "@/components/ui/time";
import { type RoleDescription, roleOf } from "@/lib/access/queries";
import type { Role, Workspace } from "@/lib/guard/scope";
import { useT } from "@/lib/i18n/server";
import type { Translator } from "@/lib/i18n/types";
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
function describe(roles: RoleDescription[], id: string, t: Translator) {
  const role = roles.find((each) => each.id === id);
  return { name: role ? nameOfRole(role, t) : t("a new role"), mayGive: role?.mayGive };
}

export function InviteForm({ workspace, roles }: InTeam) {
  const t = useT();
  return (
    <Form
      action={inviteMember}
      hidden={{ workspace: workspace.id }}
      resets
      className="flex flex-wrap items-start gap-3"
    >
      <Field name="email" label={t("Email")} type="email" placeholder="name@example.com" bare autoComplete="off" />
      <Select
        name="role"
        label={t("Role")}
        bare
        defaultValue="editor"
        options={roleOptions(roles, t, t.each(LABELS))}
      />
      <Submit>{t("Invite")}</Submit>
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
  const t = useT();
  const [user, role] = [member.user, roleOf(member)];
  const hidden = { workspace: workspace.id, id: member.user_id, seen: role };
  const { name: roleName, mayGive } = describe(roles, role, t);
  const manages = workspace.permissions.includes("members:manage") && mayGive && !isSelf;
  return (
    <Row
      lead={<Avatar name={user.name} id={user.avatar_id} />}
      title={isSelf ? t("{name} (you)", { name: user.name }) : user.name}
      badge={roleName}
      text={
        <>
          {user.email}
          {managed !== undefined && (
            <span className="block">
              {t(
                managed && role !== "owner"
                  ? "The directory decides their membership and their role."
                  : "The directory decides their membership.",
              )}
            </span>
          )}
          {notes?.factorsResetAt && (
            <span className="block text-warning">
              {t.rich("Second factors reset {when}", { when: <When at={notes.factorsResetAt} /> })}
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
              trigger={t("Change role")}
              title={t("Change the role of {name}", { name: user.name })}
              text={managed && t("Their groups in the directory give any role but owner.")}
              submit={t("Save role")}
            >
              <Select
                name="role"
                label={t("Role")}
                defaultValue={role}
                options={roleOptions(roles, t, t.each(LABELS))}
              />
            </Dialog>
          )}
          {workspace.role === "owner" && role !== "owner" && (
            <Dialog
              action={transferOwnership}
              hidden={hidden}
              trigger={t("Transfer")}
              title={t("Hand this team to {name}?", { name: user.name })}
              text={[
                t("They become its owner, and you become an admin."),
                workspace.requiresSecondFactor && t("They will need a second factor to open it."),
                notes?.factorsResetAt && t("Theirs were reset lately: make sure that it is still them."),
              ]
                .filter(Boolean)
                .join(" ")}
              submit={t("Transfer ownership")}
              destructive
            />
          )}
          {managed === undefined && (
            <Dialog
              action={removeMember}
              hidden={hidden}
              trigger={t("Remove")}
              title={t("Remove {name}?", { name: user.name })}
              text={t(
                "They lose access at once, and so do their API keys. What they wrote stays, and what is assigned to them becomes unassigned.",
              )}
              submit={t("Remove member")}
              destructive
            >
              {notes && notes.webhooks.length > 0 && (
                <Alert tone="warning">
                  {t("Webhooks that they added go on delivering until you delete them: {addresses}", {
                    addresses: notes.webhooks.join(", "),
                  })}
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
  const t = useT();
  const { id, email, expires_at } = invitation;
  const { name: roleName, mayGive } = describe(roles, roleOf(invitation), t);
  const hidden = { workspace: workspace.id, id };
  return (
    <Row title={email} badge={roleName} text={t.rich("Expiry: {when}", { when: <When at={expires_at} /> })}>
      {mayGive && (
        <>
          <ActionButton action={resendInvitation} hidden={hidden}>
            {t("Resend")}
          </ActionButton>
          <ActionButton action={withdrawInvitation} hidden={hidden}>
            {t("Withdraw")}
          </ActionButton>
        </>
      )}
    </Row>
  );
}
