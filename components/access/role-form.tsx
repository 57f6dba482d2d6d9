import { childrenInWords } from "@/components/resource/family";
import { Field } from "@/components/ui/field";
import { Form, Submit } from "@/components/ui/form";
import { ButtonLink } from "@/components/ui/link";
import { saveRoleDefinition } from "@/lib/access/actions";
import { gridOf } from "@/lib/access/grid";
import type { RoleDescription } from "@/lib/access/queries";
import { FEATURES } from "@/lib/features";
import { useT } from "@/lib/i18n/server";
import { PermissionGrid } from "./permission-grid";

const DESCRIBED: Record<string, string> = Object.assign({}, ...FEATURES.map(({ scopes }) => scopes));

interface Props {
  workspace: string;
  grantable: string[];
  /** The role to change. Without one, the form makes a role that starts with `startWith`. */
  role?: RoleDescription;
  startWith?: string[];
}

export function RoleForm({ workspace, grantable, role, startWith = [] }: Props) {
  const t = useT();
  const grid = gridOf(grantable, DESCRIBED, t);
  const childrenOf = Object.fromEntries(grid.resources.map(({ name }) => [name, childrenInWords(name, t)]));
  return (
    <Form
      action={saveRoleDefinition}
      hidden={{ workspace, id: role?.id, version: role?.version }}
      className="panel flex flex-col gap-5 p-5"
    >
      <div className="max-w-sm">
        <Field name="name" label={t("Name")} defaultValue={role?.name} maxLength={50} autoComplete="off" />
      </div>
      <p className="text-muted">
        {t(
          "Their own rows are those that they created, or that are assigned to them. Creating or changing a row needs the right to read it. You can give only what you have yourself.",
        )}
      </p>
      <PermissionGrid grid={grid} childrenOf={childrenOf} held={role?.permissions ?? startWith} />
      {Boolean(role?.memberCount) && (
        <p className="text-muted">
          {t(
            "A change applies at once to {count, plural, one {# member} other {# members}}, and to their keys and apps.",
            { count: role!.memberCount },
          )}
        </p>
      )}
      <div className="flex gap-2">
        <Submit>{t("Save role")}</Submit>
        <ButtonLink variant="quiet" href={`/w/${workspace}/settings/roles`}>
          {t("Cancel")}
        </ButtonLink>
      </div>
    </Form>
  );
}

/** What a role holds, for one that the reader cannot change. */
export function RoleSummary({ role }: { role: RoleDescription }) {
  const t = useT();
  const { resources, others } = gridOf(role.permissions, DESCRIBED, t);
  return (
    <ul aria-label={t("Permissions")} className="panel divide-y *:px-4 *:py-3">
      <li>{t("Open the workspace")}</li>
      {resources.map(({ name, label, cells }) => (
        <li key={name}>
          <span className="font-medium">
            {childrenInWords(name, t)
              ? t("{rows}, with their {children}", { rows: label, children: childrenInWords(name, t) })
              : label}
            :{" "}
          </span>
          {cells.map(({ summary }) => summary).join(", ")}
        </li>
      ))}
      {others.map(([permission, words]) => (
        <li key={permission}>{words}</li>
      ))}
    </ul>
  );
}
