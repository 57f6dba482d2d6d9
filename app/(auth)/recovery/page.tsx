import { AuthCard } from "@/components/auth/auth-card";
import { EmailField } from "@/components/auth/fields";
import { Form, Submit } from "@/components/ui/form";
import { Link } from "@/components/ui/link";
import { requestRecovery } from "@/lib/auth/recovery/actions";
import { config } from "@/lib/config";
import { duration } from "@/lib/format";

export const metadata = { title: "Recover your account" };

export default function RecoveryPage() {
  return (
    <AuthCard
      title={metadata.title}
      text={`For when you have lost your second factor and your recovery codes, or someone else has added theirs. It starts from your mailbox, and takes ${duration(config.recovery.waitSeconds)}.`}
      footer={
        <Link href="/recovery/cancel" className="link">
          Cancel a recovery instead
        </Link>
      }
    >
      <Form action={requestRecovery}>
        <EmailField />
        <Submit>Send the link</Submit>
      </Form>
    </AuthCard>
  );
}
