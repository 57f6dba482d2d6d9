import { AuthCard } from "@/components/auth/auth-card";
import { CodeField, EmailField } from "@/components/auth/fields";
import { PasskeyButton } from "@/components/auth/passkey-button";
import { Form, Submit } from "@/components/ui/form";
import { cancelRecoveryWithCode, cancelRecoveryWithPasskey } from "@/lib/auth/recovery-actions";

export const metadata = { title: "Cancel a recovery" };

export default function CancelRecoveryPage() {
  return (
    <AuthCard
      title={metadata.title}
      text="Show one of the account's second factors, and they all stay. You need no password."
    >
      <Form action={cancelRecoveryWithCode}>
        <EmailField />
        <CodeField hint="From your authenticator app, or a recovery code." autoFocus={false} />
        <Submit>Cancel the recovery</Submit>
      </Form>
      <PasskeyButton action={cancelRecoveryWithPasskey}>Use a passkey</PasskeyButton>
    </AuthCard>
  );
}
