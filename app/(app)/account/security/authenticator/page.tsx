import { QrCode } from "@/components/account/qr-code";
import { CodeField } from "@/components/auth/fields";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Form, Submit } from "@/components/ui/form";
import { PageHeader } from "@/components/ui/layout";
import { ButtonLink } from "@/components/ui/link";
import { authenticatorUri, pendingKey } from "@/lib/auth/methods/authenticator";
import { turnOnAuthenticator } from "@/lib/auth/methods/actions";
import { requireUser } from "@/lib/guard/page";
import { getT, pageTitle } from "@/lib/i18n/server";
import { safeNext } from "@/lib/security/redirect";

export const generateMetadata = pageTitle("Set up an authenticator app");

export default async function AuthenticatorPage(props: PageOf) {
  const { next = "/account/security" } = await queryOf(props);
  const { viewer, data: key } = await requireUser(pendingKey, { recentAuth: true });
  const t = await getT();
  // The form stays once the key is confirmed, because it is what shows the recovery codes.
  return (
    <>
      <PageHeader title={t("Set up an authenticator app")} />
      <Form action={turnOnAuthenticator} className="panel flex max-w-lg flex-col gap-4 p-5">
        {key ? (
          <>
            <p>{t("Scan this with your authenticator app, or type the key into it.")}</p>
            <QrCode text={authenticatorUri(key, viewer.email)} label={t("QR code of the key")} />
            <code data-testid="key" className="select-all">
              {key.replace(/.{4}(?!$)/g, "$& ")}
            </code>
            <CodeField hint={t("The six digits that the app now shows.")} />
            <Submit className="self-start">{t("Turn on")}</Submit>
          </>
        ) : (
          <ButtonLink href={safeNext(next)} className="self-start">
            {t("Done")}
          </ButtonLink>
        )}
      </Form>
    </>
  );
}
