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
import { getT, pageTitle } from "@/lib/i18n/server";

export const generateMetadata = pageTitle("Recover your account");

export default async function RecoveryLinkPage(props: PageOf) {
  const { token = "" } = await queryOf(props);
  const recovery = await peekRecovery(token);
  const t = await getT();
  if (!recovery) {
    return (
      <AuthCard
        title={t("This link no longer works")}
        text={t(
          "It has expired or was used. A new one shows where the recovery stands, and does not start the wait again.",
        )}
      >
        <ButtonLink href="/recovery">{t("Ask for a new link")}</ButtonLink>
      </AuthCard>
    );
  }

  const { email, due_at, is_due } = recovery;
  if (is_due) {
    return (
      <AuthCard
        title={t("Finish the recovery")}
        text={t("This removes the second factors, linked providers and API keys of {email}, and ends its sessions.", {
          email,
        })}
      >
        <Form action={finishRecovery} hidden={{ token }}>
          <NewPasswordField email={email} label={t("New password")} />
          <Submit>{t("Recover my account")}</Submit>
        </Form>
      </AuthCard>
    );
  }
  if (due_at) {
    return (
      <AuthCard
        title={t("Your recovery is under way")}
        text={t.rich("We will mail {email} a link to finish it on {when}.", {
          email,
          when: <When at={due_at} as="moment" />,
        })}
      />
    );
  }
  return (
    <AuthCard
      title={t("Recover your account")}
      text={t(
        "In {duration} you can remove the second factors of {email}. We announce that to its present and recent addresses, and anyone who shows one of its factors can cancel it.",
        { duration: duration(config.recovery.waitSeconds), email },
      )}
    >
      <ActionButton action={startRecovery} hidden={{ token }} variant="primary">
        {t("Start the recovery")}
      </ActionButton>
    </AuthCard>
  );
}
