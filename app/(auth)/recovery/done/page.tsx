import { AuthCard } from "@/components/auth/auth-card";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { ButtonLink } from "@/components/ui/link";
import { config } from "@/lib/config";
import { duration } from "@/lib/format";
import { getT, pageTitle } from "@/lib/i18n/server";

export const generateMetadata = pageTitle("Recovery");

export default async function RecoveryDonePage(props: PageOf) {
  const t = await getT();
  if ((await queryOf(props)).what === "cancelled") {
    return (
      <AuthCard
        title={t("The recovery is cancelled")}
        text={t(
          "Your second factors stay. If you did not start it, someone else reads your mail: secure that mailbox, or change your address.",
        )}
      >
        <ButtonLink href="/account">{t("Go to your account")}</ButtonLink>
      </AuthCard>
    );
  }
  return (
    <AuthCard
      title={t("Your recovery is under way")}
      text={t("In {duration} we will mail you a link to finish it. You can close this page.", {
        duration: duration(config.recovery.waitSeconds),
      })}
    />
  );
}
