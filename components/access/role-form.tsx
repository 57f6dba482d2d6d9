import { childrenInWords } from "@/components/resource/family";
import { Field } from "@/components/ui/field";
import { Form, Submit } from "@/components/ui/form";
import { ButtonLink } from "@/components/ui/link";
import { saveRoleDefinition } from "@/lib/access/actions";
import { gridOf } from "@/lib/access/grid";
import type { RoleDescription } from "@/lib/access/queries";
import { FEATURES } from "@/lib/features";
import { plural } from "@/lib/format";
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
  const grid = gridOf(grantable, DESCRIBED);
  const childrenOf = Object.fromEntries(grid.resources.map(({ name }) => [name, childrenInWords(name)]));
  return (
    <Form
      action={saveRoleDefinition}
      hidden={{ workspace, id: role?.id, version: role?.version }}
      className="panel flex flex-col gap-5 p-5"
    >
      <div className="max-w-sm">
        <Field name="name" label="Name" defaultValue={role?.name} maxLength={50} autoComplete="off" />
      </div>
      <p className="text-muted">
        Their own rows are those that they created, or that are assigned to them. Creating or changing a row needs the
        right to read it. You can give only what you have yourself.
      </p>
      <PermissionGrid grid={grid} childrenOf={childrenOf} held={role?.permissions ?? startWith} />
      {Boolean(role?.memberCount) && (
        <p className="text-muted">
          A change applies at once to {plural(role!.memberCount, "member")}, and to their keys and apps.
        </p>
      )}
      <div className="flex gap-2">
        <Submit>Save role</Submit>
        <ButtonLink variant="quiet" href={`/w/${workspace}/settings/roles`}>
          Cancel
        </ButtonLink>
      </div>
    </Form>
  );
}

/** What a role holds, for one that the reader cannot change. */
export function RoleSummary({ role }: { role: RoleDescription }) {
  const { resources, others } = gridOf(role.permissions, DESCRIBED);
  return (
    <ul aria-label="Permissions" className="panel divide-y *:px-4 *:py-3">
      <li>Open the workspace</li>
      {resources.map(({ name, label, cells }) => (
        <li key={name}>
          <span className="font-medium">{[label, childrenInWords(name)].filter(Boolean).join(", with their ")}: </span>
          {cells
            .map(
              ({ label, options }) =>
                `${label.toLowerCase()}${options.at(-1)![0].endsWith(":own") ? " their own" : ""}`,
            )
            .join(", ")}
        </li>
      ))}
      {others.map(([permission, words]) => (
        <li key={permission}>{words}</li>
      ))}
    </ul>
  );
}
