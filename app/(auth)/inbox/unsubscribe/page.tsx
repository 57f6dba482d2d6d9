import { AuthCard } from "@/components/auth/auth-card";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { ActionButton } from "@/components/ui/form";
import { getT, pageTitle } from "@/lib/i18n/server";
import { stopInboxMail } from "@/lib/inbox/actions";

export const generateMetadata = pageTitle("Unsubscribe");

export default async function UnsubscribePage(props: PageOf) {
  const { token = "" } = await queryOf(props);
  const t = await getT();
  return (
    <AuthCard
      title={t("Stop mail about notifications?")}
      text={t("They will still appear in your inbox in the app. Mail about your account and its security goes on.")}
    >
      <ActionButton action={stopInboxMail} hidden={{ token }} variant="primary">
        {t("Unsubscribe")}
      </ActionButton>
    </AuthCard>
  );
}
