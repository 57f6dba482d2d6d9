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
import { safeNext, withNext } from "@/lib/security/redirect";

export const metadata = { title: "Enter your code" };

export default async function TwoFactorPage(props: PageOf) {
  const { next } = await queryOf(props);
  const viewer = await optionalViewer();
  if (!viewer) redirect(withNext("/sign-in", next));
  if (!viewer.pending) redirect(safeNext(next));

  const byMail = viewer.pending === "email_code";
  return (
    <AuthCard
      title={metadata.title}
      text={
        byMail
          ? `This sign-in is unlike your usual ones, so we have mailed a code to ${viewer.email}.`
          : "Open your authenticator app, or use a passkey. If you have lost them, enter a recovery code."
      }
      footer={
        <ActionButton action={signOut} hidden={{ next }} variant="quiet">
          Cancel and sign out
        </ActionButton>
      }
    >
      {viewer.needsRecovery && (
        <Alert tone="warning">
          This account&apos;s second factors were added after a change of address that was undone, so none of them
          works. A recovery removes them, and takes {duration(config.recovery.waitSeconds)}.{" "}
          <a href="/recovery" className="font-medium underline">
            Start a recovery
          </a>
        </Alert>
      )}
      {viewer.recoveryDueAt && (
        <Alert tone="warning">
          A recovery is under way. From <When at={viewer.recoveryDueAt} as="moment" />, it can be finished from the
          mailbox.
        </Alert>
      )}
      <Form action={confirmCode} hidden={{ next }}>
        <CodeField />
        <Submit>Verify</Submit>
      </Form>
      <div className="flex flex-col gap-2 border-t pt-5">
        <PasskeyButton action={confirmPasskey} next={next}>
          Use a passkey
        </PasskeyButton>
        {byMail && <ActionButton action={sendCode}>Send a new code</ActionButton>}
        {byMail && <InboxLink />}
      </div>
      {!byMail && <RecoveryLink />}
    </AuthCard>
  );
}
