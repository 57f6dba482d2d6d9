import { AppShell } from "@/components/shell/app-shell";
import { Field } from "@/components/ui/field";
import { Form, Submit } from "@/components/ui/form";
import { PageHeader } from "@/components/ui/layout";
import { requireUser } from "@/lib/guard/page";
import { createWorkspace } from "@/lib/workspaces/actions";

export const metadata = { title: "New team" };

export default async function NewTeamPage() {
  const { viewer } = await requireUser();
  return (
    <AppShell viewer={viewer} place="Workspaces" tabs={[]}>
      <PageHeader title="New team" text="A workspace that you share with the people you invite." />
      <Form action={createWorkspace} className="panel flex max-w-md flex-col gap-4 p-5">
        <Field name="name" label="Name" autoFocus autoComplete="organization" />
        <Submit className="self-start">Create team</Submit>
      </Form>
    </AppShell>
  );
}
