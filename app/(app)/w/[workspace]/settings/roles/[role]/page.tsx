import { notFound } from "next/navigation";
import { ConfirmFirst } from "@/components/access/confirm-first";
import { DeleteRole } from "@/components/access/delete-role";
import { RoleForm, RoleSummary } from "@/components/access/role-form";
import { roleTitle } from "@/components/access/role-options";
import type { PageOf } from "@/components/shell/page-props";
import { PageHeader } from "@/components/ui/layout";
import { ButtonLink } from "@/components/ui/link";
import { describeRoles } from "@/lib/access/queries";
import { requireWorkspace } from "@/lib/guard/page";
import { msg } from "@/lib/i18n/marks.mjs";
import { getT, pageTitle } from "@/lib/i18n/server";

export const generateMetadata = pageTitle("Role");

const WHY_FIXED = {
  built_in: msg("This role is built in, and cannot be changed."),
  product: msg("This role comes with the product, and cannot be changed here."),
  team: msg("This role has permissions that you do not, so you cannot change it."),
};

export default async function RolePage(props: PageOf<"workspace" | "role">) {
  const params = await props.params;
  const { workspace, data } = await requireWorkspace(params.workspace, "members:manage", describeRoles);
  const t = await getT();
  const role = data.roles.find(({ id }) => encodeURIComponent(id) === params.role) ?? notFound();
  const [base, id] = [`/w/${workspace.id}/settings`, params.role];
  const mayChange = role.kind === "team" && role.mayGive;
  const isOpen = mayChange && workspace.confirmed;
  return (
    <>
      <PageHeader title={roleTitle(role, t)} text={!mayChange && t(WHY_FIXED[role.kind])}>
        {role.memberCount > 0 && (
          <ButtonLink variant="quiet" href={`${base}/members?role=${id}`}>
            {t("See {count, plural, one {# member} other {# members}}", { count: role.memberCount })}
          </ButtonLink>
        )}
        <ButtonLink variant="secondary" href={`${base}/roles/new?from=${id}`}>
          {t("Make a copy")}
        </ButtonLink>
        {isOpen && <DeleteRole workspace={workspace.id} role={role} roles={data.roles} />}
      </PageHeader>
      {mayChange && !isOpen && (
        <ConfirmFirst label={t("Confirm it is you to change this role")} page={`${base}/roles/${id}`} />
      )}
      {isOpen ? (
        <RoleForm workspace={workspace.id} grantable={data.grantable} role={role} />
      ) : (
        <RoleSummary role={role} />
      )}
    </>
  );
}
