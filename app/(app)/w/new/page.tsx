import { AppShell } from "@/components/shell/app-shell";
import { Field } from "@/components/ui/field";
import { Form, Submit } from "@/components/ui/form";
import { PageHeader } from "@/components/ui/layout";
import { requireUser } from "@/lib/guard/page";
import { getT, pageTitle } from "@/lib/i18n/server";
import { createWorkspace } from "@/lib/workspaces/actions";

export const generateMetadata = pageTitle("New team");

export default async function NewTeamPage() {
  const { viewer } = await requireUser();
  const t = await getT();
  return (
    <AppShell viewer={viewer} place={t("Workspaces")} tabs={[]}>
      <PageHeader title={t("New team")} text={t("A workspace that you share with the people you invite.")} />
      <Form action={createWorkspace} className="panel flex max-w-md flex-col gap-4 p-5">
        <Field name="name" label={t("Name")} autoFocus autoComplete="organization" />
        <Submit className="self-start">{t("Create team")}</Submit>
      </Form>
    </AppShell>
  );
}
