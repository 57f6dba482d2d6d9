import { redirect } from "next/navigation";
import { ConfirmFirst } from "@/components/access/confirm-first";
import { RoleForm } from "@/components/access/role-form";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { PageHeader } from "@/components/ui/layout";
import { describeRoles } from "@/lib/access/queries";
import { requireWorkspace } from "@/lib/guard/page";
import { getT, pageTitle } from "@/lib/i18n/server";

export const generateMetadata = pageTitle("New role");

export default async function NewRolePage(props: PageOf<"workspace">) {
  const { from = "" } = await queryOf(props);
  const { workspace, data } = await requireWorkspace((await props.params).workspace, "members:manage", describeRoles);
  const t = await getT();
  const base = `/w/${workspace.id}/settings/roles`;
  if (workspace.personal) redirect(base);
  const startWith = data.roles.find(({ id }) => id === from)?.permissions;
  return (
    <>
      <PageHeader
        title={t("New role")}
        text={t("It has only what you choose here, even when new kinds of data are added later.")}
      />
      {workspace.confirmed ? (
        <RoleForm key={from} workspace={workspace.id} grantable={data.grantable} startWith={startWith} />
      ) : (
        <ConfirmFirst
          label={t("Confirm it is you to make a role")}
          page={`${base}/new?${new URLSearchParams({ from })}`}
        />
      )}
    </>
  );
}
