import { AuthCard } from "@/components/auth/auth-card";
import { NewPasswordField } from "@/components/auth/fields";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { ActionButton, Form, Submit } from "@/components/ui/form";
import { ButtonLink } from "@/components/ui/link";
import { When } from "@/components/ui/time";
import { peekRecovery } from "@/lib/auth/recovery";
import { finishRecovery, startRecovery } from "@/lib/auth/recovery/actions";
import { config } from "@/lib/config";
import { duration } from "@/lib/format";

export const metadata = { title: "Recover your account" };

export default async function RecoveryLinkPage(props: PageOf) {
  const { token = "" } = await queryOf(props);
  const recovery = await peekRecovery(token);
  if (!recovery) {
    return (
      <AuthCard
        title="This link no longer works"
        text="It has expired or was used. A new one shows where the recovery stands, and does not start the wait again."
      >
        <ButtonLink href="/recovery">Ask for a new link</ButtonLink>
      </AuthCard>
    );
  }

  const { email, due_at, is_due } = recovery;
  if (is_due) {
    return (
      <AuthCard
        title="Finish the recovery"
        text={`This removes the second factors, linked providers and API keys of ${email}, and ends its sessions.`}
      >
        <Form action={finishRecovery} hidden={{ token }}>
          <NewPasswordField email={email} label="New password" />
          <Submit>Recover my account</Submit>
        </Form>
      </AuthCard>
    );
  }
  if (due_at) {
    return (
      <AuthCard
        title="Your recovery is under way"
        text={
          <>
            We will mail {email} a link to finish it on <When at={due_at} as="moment" />.
          </>
        }
      />
    );
  }
  return (
    <AuthCard
      title={metadata.title}
      text={`In ${duration(config.recovery.waitSeconds)} you can remove the second factors of ${email}. We announce that to its present and recent addresses, and anyone who shows one of its factors can cancel it.`}
    >
      <ActionButton action={startRecovery} hidden={{ token }} variant="primary">
        Start the recovery
      </ActionButton>
    </AuthCard>
  );
}
