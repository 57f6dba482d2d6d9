import { AuthCard } from "@/components/auth/auth-card";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { ActionButton } from "@/components/ui/form";
import { stopInboxMail } from "@/lib/inbox/actions";

export const metadata = { title: "Unsubscribe" };

export default async function UnsubscribePage(props: PageOf) {
  const { token = "" } = await queryOf(props);
  return (
    <AuthCard
      title="Stop mail about notifications?"
      text="They will still appear in your inbox in the app. Mail about your account and its security goes on."
    >
      <ActionButton action={stopInboxMail} hidden={{ token }} variant="primary">
        Unsubscribe
      </ActionButton>
    </AuthCard>
  );
}
