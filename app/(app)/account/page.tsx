import { Field } from "@/components/ui/field";
import { Form, Submit } from "@/components/ui/form";
import { Card, PageHeader } from "@/components/ui/layout";
import { changeName } from "@/lib/account/actions";
import { requireUser } from "@/lib/guard/page";

export const metadata = { title: "Profile" };

export default async function ProfilePage() {
  const { viewer } = await requireUser();
  return (
    <>
      <PageHeader title="Profile" />
      <Card title="Your name" text="People in your workspaces see it.">
        <Form action={changeName} className="flex max-w-sm flex-col gap-4">
          <Field name="name" label="Name" bare defaultValue={viewer.name} autoComplete="name" />
          <Submit className="self-start">Save name</Submit>
        </Form>
      </Card>
    </>
  );
}
