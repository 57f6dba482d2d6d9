import { notFound } from "next/navigation";
import { ConfirmFirst } from "@/components/access/confirm-first";
import { DeleteRole } from "@/components/access/delete-role";
import { RoleForm, RoleSummary } from "@/components/access/role-form";
import { roleTitle } from "@/components/access/role-options";
import type { PageOf } from "@/components/shell/page-props";
import { PageHeader } from "@/components/ui/layout";
import { ButtonLink } from "@/components/ui/link";
import { describeRoles } from "@/lib/access/queries";
import { plural } from "@/lib/format";
import { requireWorkspace } from "@/lib/guard/page";

export const metadata = { title: "Role" };

const WHY_FIXED = {
  built_in: "This role is built in, and cannot be changed.",
  product: "This role comes with the product, and cannot be changed here.",
  team: "This role has permissions that you do not, so you cannot change it.",
};

export default async function RolePage(props: PageOf<"workspace" | "role">) {
  const params = await props.params;
  const { workspace, data } = await requireWorkspace(params.workspace, "members:manage", describeRoles);
  const role = data.roles.find(({ id }) => encodeURIComponent(id) === params.role) ?? notFound();
  const [base, id] = [`/w/${workspace.id}/settings`, params.role];
  const mayChange = role.kind === "team" && role.mayGive;
  const isOpen = mayChange && workspace.confirmed;
  return (
    <>
      <PageHeader title={roleTitle(role)} text={!mayChange && WHY_FIXED[role.kind]}>
        {role.memberCount > 0 && (
          <ButtonLink variant="quiet" href={`${base}/members?role=${id}`}>
            See {plural(role.memberCount, "member")}
          </ButtonLink>
        )}
        <ButtonLink variant="secondary" href={`${base}/roles/new?from=${id}`}>
          Make a copy
        </ButtonLink>
        {isOpen && <DeleteRole workspace={workspace.id} role={role} roles={data.roles} />}
      </PageHeader>
      {mayChange && !isOpen && <ConfirmFirst to="change this role" page={`${base}/roles/${id}`} />}
      {isOpen ? (
        <RoleForm workspace={workspace.id} grantable={data.grantable} role={role} />
      ) : (
        <RoleSummary role={role} />
      )}
    </>
  );
}
