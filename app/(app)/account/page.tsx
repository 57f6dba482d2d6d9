import { LanguageCard, TimeZoneCard } from "@/components/account/language";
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
import { msg } from "@/lib/i18n/marks.mjs";
import { getT, pageTitle } from "@/lib/i18n/server";

export const generateMetadata = pageTitle("Profile");

const CANCELLED = { "email-kept": msg("The change of address is cancelled, and its link no longer works.") };

export default async function ProfilePage(props: PageOf) {
  const { viewer, data: has } = await requireUser(signInMethods);
  const t = await getT();
  const { notice } = await queryOf(props);
  return (
    <>
      <PageHeader title={t("Profile")} />
      <Notice name={notice} from={{ "email-changed": msg("Your email address is changed.") }} />
      <Card title={t("Your name")} text={t("People in your workspaces see it.")}>
        <Form action={changeName} className="flex max-w-sm flex-col gap-4">
          <Field name="name" label={t("Name")} bare defaultValue={viewer.name} autoComplete="name" />
          <Submit className="self-start">{t("Save name")}</Submit>
        </Form>
      </Card>
      <Card title={t("Picture")} text={t("JPEG, PNG, WebP or GIF.")}>
        <div className="flex items-center gap-4">
          <Avatar name={viewer.name} id={viewer.avatarId} className="size-14 text-xl" />
          {viewer.avatarId && <ActionButton action={removeAvatar}>{t("Remove picture")}</ActionButton>}
        </div>
        <UploadForm
          url="/api/account/avatar"
          label={t("Picture")}
          submit={t("Upload picture")}
          accept="image/*"
          maxBytes={uploadLimit()}
        />
      </Card>
      <Card
        title={t("Email address")}
        text={t("It is {email}. A new one counts once you open the link that we send there, while signed in.", {
          email: viewer.email,
        })}
      >
        {!has.askedEmail && <Notice name={notice} from={CANCELLED} />}
        {has.askedEmail && (
          <div className="flex flex-wrap items-center gap-3">
            <p role="status" className="wrap-anywhere">
              {t(
                "If {email} can be used, a link to confirm it is on its way there. Any earlier link no longer works.",
                { email: has.askedEmail },
              )}
            </p>
            <ActionButton action={cancelEmailChange}>{t("Cancel the change")}</ActionButton>
          </div>
        )}
        <Form key={has.askedEmail} action={requestEmailChange} resets className="flex max-w-sm flex-col gap-4">
          <Field name="email" label={t("New address")} type="email" autoComplete="email" />
          <Submit className="self-start">{t("Change address")}</Submit>
        </Form>
      </Card>
      <ThemeCard />
      <LanguageCard viewer={viewer} />
      <TimeZoneCard viewer={viewer} />
    </>
  );
}
