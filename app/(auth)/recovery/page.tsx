import { AuthCard } from "@/components/auth/auth-card";
import { EmailField } from "@/components/auth/fields";
import { Form, Submit } from "@/components/ui/form";
import { Link } from "@/components/ui/link";
import { requestRecovery } from "@/lib/auth/recovery/actions";
import { config } from "@/lib/config";
import { duration } from "@/lib/format";
import { pageTitle, useT } from "@/lib/i18n/server";

export const generateMetadata = pageTitle("Recover your account");

export default function RecoveryPage() {
  const t = useT();
  return (
    <AuthCard
      title={t("Recover your account")}
      text={t(
        "For when you have lost your second factor and your recovery codes, or someone else has added theirs. It starts from your mailbox, and takes {duration}.",
        { duration: duration(config.recovery.waitSeconds) },
      )}
      footer={
        <Link href="/recovery/cancel" className="link">
          {t("Cancel a recovery instead")}
        </Link>
      }
    >
      <Form action={requestRecovery}>
        <EmailField />
        <Submit>{t("Send the link")}</Submit>
      </Form>
    </AuthCard>
  );
}
