import type { RoleDescription } from "@/lib/access/queries";
import { sentence } from "@/lib/format";

/** The name of a team's own role is someone's own text, and stays as it is. */
export const roleTitle = ({ kind, name }: RoleDescription) => (kind === "team" ? name : sentence(name));

/** The options of a menu of the roles that the caller may give. `labels` can word the built-in ones at more length. */
export const roleOptions = (roles: RoleDescription[], labels: Record<string, string> = {}) =>
  Object.fromEntries(
    roles
      .filter(({ mayGive }) => mayGive)
      .map((role) => [role.id, (role.kind === "built_in" && labels[role.id]) || roleTitle(role)]),
  );
