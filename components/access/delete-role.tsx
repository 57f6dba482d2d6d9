import { Dialog } from "@/components/ui/dialog";
import { Select } from "@/components/ui/field";
import { deleteRoleDefinition } from "@/lib/access/actions";
import type { RoleDescription } from "@/lib/access/queries";
import { useT } from "@/lib/i18n/server";
import { roleOptions } from "./role-options";

interface Props {
  workspace: string;
  role: RoleDescription;
  roles: RoleDescription[];
}

export function DeleteRole({ workspace, role, roles }: Props) {
  const t = useT();
  const { id, version, name, memberCount, invitationCount } = role;
  const users = t.list(
    [
      memberCount ? t("{count, plural, one {# member} other {# members}}", { count: memberCount }) : [],
      invitationCount ? t("{count, plural, one {# invitation} other {# invitations}}", { count: invitationCount }) : [],
    ].flat(),
  );
  const others = roleOptions(
    roles.filter((other) => other.id !== id && other.id !== "owner"),
    t,
  );
  return (
    <Dialog
      action={deleteRoleDefinition}
      hidden={{ workspace, id, version }}
      trigger={t("Delete")}
      title={t("Delete the role {name}?", { name })}
      text={
        users ? t("It is used by {users}. They get the role that you choose, at once.", { users }) : t("Nobody has it.")
      }
      submit={t("Delete role")}
      destructive
    >
      {users && <Select name="moveTo" label={t("Their new role")} required options={{ "": t("Choose…"), ...others }} />}
    </Dialog>
  );
}
