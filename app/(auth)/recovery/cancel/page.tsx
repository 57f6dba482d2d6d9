import { AuthCard } from "@/components/auth/auth-card";
import { ShowFactor } from "@/components/auth/show-factor";
import { Field } from "@/components/ui/field";
import { cancelRecoveryWithCode, cancelRecoveryWithPasskey } from "@/lib/auth/recovery/actions";
import { optionalViewer } from "@/lib/guard/page";

export const metadata = { title: "Cancel a recovery" };

export default async function CancelRecoveryPage() {
  const viewer = await optionalViewer();
  return (
    <AuthCard
      title={metadata.title}
      text="Show one of the account's second factors, and they all stay. You need no password."
    >
      <ShowFactor
        withCode={cancelRecoveryWithCode}
        withPasskey={cancelRecoveryWithPasskey}
        submit="Cancel the recovery"
        autoFocus={Boolean(viewer)}
      >
        <Field
          name="email"
          label="Email"
          type="email"
          autoComplete="email"
          defaultValue={viewer?.email}
          autoFocus={!viewer}
        />
      </ShowFactor>
    </AuthCard>
  );
}
