import { redirect } from "next/navigation";
import { AuthCard } from "@/components/auth/auth-card";
import { CodeField } from "@/components/auth/fields";
import { InboxLink } from "@/components/auth/inbox-link";
import { PasskeyButton } from "@/components/auth/passkey-button";
import { RecoveryLink } from "@/components/auth/recovery-link";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Alert } from "@/components/ui/alert";
import { ActionButton, Form, Submit } from "@/components/ui/form";
import { When } from "@/components/ui/time";
import { signOut } from "@/lib/auth/actions";
import { confirmCode, confirmPasskey, sendCode } from "@/lib/auth/confirm-actions";
import { config } from "@/lib/config";
import { duration } from "@/lib/format";
import { optionalViewer } from "@/lib/guard/page";
import { getT, pageTitle } from "@/lib/i18n/server";
import { safeNext, withNext } from "@/lib/security/redirect";

export const generateMetadata = pageTitle("Enter your code");

export default async function TwoFactorPage(props: PageOf) {
  const { next } = await queryOf(props);
  const viewer = await optionalViewer();
  if (!viewer) redirect(withNext("/sign-in", next));
  if (!viewer.pending) redirect(safeNext(next));

  const byMail = viewer.pending === "email_code";
  const t = await getT();
  return (
    <AuthCard
      title={t("Enter your code")}
      text={
        byMail
          ? t("This sign-in is unlike your usual ones, so we have mailed a code to {email}.", { email: viewer.email })
          : t("Open your authenticator app, or use a passkey. If you have lost them, enter a recovery code.")
      }
      footer={
        <ActionButton action={signOut} hidden={{ next }} variant="quiet">
          {t("Cancel and sign out")}
        </ActionButton>
      }
    >
      {viewer.needsRecovery && (
        <Alert tone="warning">
          {t.rich(
            "This account's second factors were added after a change of address that was undone, so none of them works. A recovery removes them, and takes {duration}. <link>Start a recovery</link>",
            {
              duration: duration(config.recovery.waitSeconds),
              link: (words) => (
                <a href="/recovery" className="font-medium underline">
                  {words}
                </a>
              ),
            },
          )}
        </Alert>
      )}
      {viewer.recoveryDueAt && (
        <Alert tone="warning">
          {t.rich("A recovery is under way. From {when}, it can be finished from the mailbox.", {
            when: <When at={viewer.recoveryDueAt} as="moment" />,
          })}
        </Alert>
      )}
      <Form action={confirmCode} hidden={{ next }}>
        <CodeField />
        <Submit>{t("Verify")}</Submit>
      </Form>
      <div className="flex flex-col gap-2 border-t pt-5">
        <PasskeyButton action={confirmPasskey} next={next}>
          {t("Use a passkey")}
        </PasskeyButton>
        {byMail && <ActionButton action={sendCode}>{t("Send a new code")}</ActionButton>}
        {byMail && <InboxLink />}
      </div>
      {!byMail && <RecoveryLink />}
    </AuthCard>
  );
}
