import { ThemeCard } from "@/components/account/theme-card";
import { UploadForm } from "@/components/files/upload-form";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Notice } from "@/components/ui/alert";
import { Avatar } from "@/components/ui/avatar";
import { Field } from "@/components/ui/field";
import { ActionButton, Form, Submit } from "@/components/ui/form";
import { Card, PageHeader } from "@/components/ui/layout";
import { cancelEmailChange, changeName, requestEmailChange } from "@/lib/account/actions";
import { signInMethods } from "@/lib/auth/methods";
import { removeAvatar } from "@/lib/files/actions";
import { uploadLimit } from "@/lib/guard/upload";
import { requireUser } from "@/lib/guard/page";

export const metadata = { title: "Profile" };

const CANCELLED = { "email-kept": "The change of address is cancelled, and its link no longer works." };

export default async function ProfilePage(props: PageOf) {
  const { viewer, data: has } = await requireUser(signInMethods);
  const { notice } = await queryOf(props);
  return (
    <>
      <PageHeader title="Profile" />
      <Notice name={notice} from={{ "email-changed": "Your email address is changed." }} />
      <Card title="Your name" text="People in your workspaces see it.">
        <Form action={changeName} className="flex max-w-sm flex-col gap-4">
          <Field name="name" label="Name" bare defaultValue={viewer.name} autoComplete="name" />
          <Submit className="self-start">Save name</Submit>
        </Form>
      </Card>
      <Card title="Picture" text="JPEG, PNG, WebP or GIF.">
        <div className="flex items-center gap-4">
          <Avatar name={viewer.name} id={viewer.avatarId} className="size-14 text-xl" />
          {viewer.avatarId && <ActionButton action={removeAvatar}>Remove picture</ActionButton>}
        </div>
        <UploadForm
          url="/api/account/avatar"
          label="Picture"
          submit="Upload picture"
          accept="image/*"
          maxBytes={uploadLimit()}
        />
      </Card>
      <Card
        title="Email address"
        text={`It is ${viewer.email}. A new one counts once you open the link that we send there, while signed in.`}
      >
        {!has.askedEmail && <Notice name={notice} from={CANCELLED} />}
        {has.askedEmail && (
          <div className="flex flex-wrap items-center gap-3">
            <p role="status" className="wrap-anywhere">
              If {has.askedEmail} can be used, a link to confirm it is on its way there. Any earlier link no longer
              works.
            </p>
            <ActionButton action={cancelEmailChange}>Cancel the change</ActionButton>
          </div>
        )}
        <Form key={has.askedEmail} action={requestEmailChange} resets className="flex max-w-sm flex-col gap-4">
          <Field name="email" label="New address" type="email" autoComplete="email" />
          <Submit className="self-start">Change address</Submit>
        </Form>
      </Card>
      <ThemeCard />
    </>
  );
}
