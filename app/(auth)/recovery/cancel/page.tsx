import { AuthCard } from "@/components/auth/auth-card";
import { ShowFactor } from "@/components/auth/show-factor";
import { Field } from "@/components/ui/field";
import { cancelRecoveryWithCode, cancelRecoveryWithPasskey } from "@/lib/auth/recovery/actions";
import { optionalViewer } from "@/lib/guard/page";
import { getT, pageTitle } from "@/lib/i18n/server";

export const generateMetadata = pageTitle("Cancel a recovery");

export default async function CancelRecoveryPage() {
  const viewer = await optionalViewer();
  const t = await getT();
  return (
    <AuthCard
      title={t("Cancel a recovery")}
      text={t("Show one of the account's second factors, and they all stay. You need no password.")}
    >
      <ShowFactor
        withCode={cancelRecoveryWithCode}
        withPasskey={cancelRecoveryWithPasskey}
        submit={t("Cancel the recovery")}
        autoFocus={Boolean(viewer)}
      >
        <Field
          name="email"
          label={t("Email")}
          type="email"
          autoComplete="email"
          defaultValue={viewer?.email}
          autoFocus={!viewer}
        />
      </ShowFactor>
    </AuthCard>
  );
}
