import { Dialog } from "@/components/ui/dialog";
import { Select } from "@/components/ui/field";
import { deleteRoleDefinition } from "@/lib/access/actions";
import type { RoleDescription } from "@/lib/access/queries";
import { plural } from "@/lib/format";
import { roleOptions } from "./role-options";

interface Props {
  workspace: string;
  role: RoleDescription;
  roles: RoleDescription[];
}

export function DeleteRole({ workspace, role, roles }: Props) {
  const { id, version, name, memberCount, invitationCount } = role;
  const users = [memberCount && plural(memberCount, "member"), invitationCount && plural(invitationCount, "invitation")]
    .filter(Boolean)
    .join(" and ");
  const others = roleOptions(roles.filter((other) => other.id !== id && other.id !== "owner"));
  return (
    <Dialog
      action={deleteRoleDefinition}
      hidden={{ workspace, id, version }}
      trigger="Delete"
      title={`Delete the role ${name}?`}
      text={users ? `It is used by ${users}. They get the role that you choose, at once.` : "Nobody has it."}
      submit="Delete role"
      destructive
    >
      {users && <Select name="moveTo" label="Their new role" required options={{ "": "Choose…", ...others }} />}
    </Dialog>
  );
}
