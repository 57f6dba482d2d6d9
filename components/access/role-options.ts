import type { RoleDescription } from "@/lib/access/queries";
import { sentence } from "@/lib/format";
import type { Translator } from "@/lib/i18n/types";

type Named = Pick<RoleDescription, "kind" | "name">;

/** The name of a team's own role is someone's own text, and stays as it is. */
export const roleName = ({ kind, name }: Named, t: Translator) => (kind === "team" ? name : t.role(name));

export const roleTitle = (role: Named, t: Translator) =>
  role.kind === "team" ? role.name : sentence(t.role(role.name));

/** The options of a menu of the roles that the caller may give. `labels` can word the built-in ones at more length. */
export const roleOptions = (roles: RoleDescription[], t: Translator, labels: Record<string, string> = {}) =>
  Object.fromEntries(
    roles
      .filter(({ mayGive }) => mayGive)
      .map((role) => [role.id, (role.kind === "built_in" && labels[role.id]) || roleTitle(role, t)]),
  );
