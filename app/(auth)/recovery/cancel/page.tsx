import { AuthCard } from "@/components/auth/auth-card";
import { CodeField } from "@/components/auth/fields";
import { PasskeyButton } from "@/components/auth/passkey-button";
import { Field } from "@/components/ui/field";
import { Form, Submit } from "@/components/ui/form";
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
      <Form action={cancelRecoveryWithCode}>
        <Field
          name="email"
          label="Email"
          type="email"
          autoComplete="email"
          defaultValue={viewer?.email}
          autoFocus={!viewer}
        />
        <CodeField hint="From your authenticator app, or a recovery code." autoFocus={Boolean(viewer)} />
        <Submit>Cancel the recovery</Submit>
      </Form>
      <PasskeyButton action={cancelRecoveryWithPasskey}>Use a passkey</PasskeyButton>
    </AuthCard>
  );
}
