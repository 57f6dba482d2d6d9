import { Alert } from "@/components/ui/alert";
import { ButtonLink, Link } from "@/components/ui/link";
import { When } from "@/components/ui/time";
import type { Viewer } from "@/lib/guard/scope";

/** What could cost the viewer their account. It heads every private page until it is dealt with. */
export function AccountNotices({ viewer }: { viewer: Viewer }) {
  if (viewer.recoveryDueAt) {
    return (
      <Alert tone="error">
        <div className="flex flex-wrap items-center justify-between gap-3">
          <p className="grow basis-64">
            A recovery was started from your mailbox. From <When at={viewer.recoveryDueAt} as="moment" />, whoever reads
            it can remove your second factors.
          </p>
          <ButtonLink href="/recovery/cancel">Cancel it</ButtonLink>
        </div>
      </Alert>
    );
  }
  return (
    viewer.lacksRecoveryCodes && (
      <Alert tone="warning">
        You have no recovery codes, so losing your passkey or phone would shut you out for days.{" "}
        <Link href="/account/security#recovery-codes" className="font-medium underline">
          Get recovery codes
        </Link>
      </Alert>
    )
  );
}
