import { AuthCard } from "@/components/auth/auth-card";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { ButtonLink } from "@/components/ui/link";
import { config } from "@/lib/config";
import { duration } from "@/lib/format";

export const metadata = { title: "Recovery" };

export default async function RecoveryDonePage(props: PageOf) {
  if ((await queryOf(props)).what === "cancelled") {
    return (
      <AuthCard
        title="The recovery is cancelled"
        text="Your second factors stay. If you did not start it, someone else reads your mail: secure that mailbox, or change your address."
      >
        <ButtonLink href="/account">Go to your account</ButtonLink>
      </AuthCard>
    );
  }
  return (
    <AuthCard
      title="Your recovery is under way"
      text={`In ${duration(config.recovery.waitSeconds)} we will mail you a link to finish it. You can close this page.`}
    />
  );
}
