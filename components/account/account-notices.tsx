import { Alert } from "@/components/ui/alert";
import { ButtonLink, Link } from "@/components/ui/link";
import { When } from "@/components/ui/time";
import type { Viewer } from "@/lib/guard/scope";
import { useT } from "@/lib/i18n/use-t";

/** What could cost the viewer their account. It heads every private page until it is dealt with. */
export function AccountNotices({ viewer }: { viewer: Viewer }) {
  const t = useT();
  if (viewer.recoveryDueAt) {
    return (
      <Alert tone="error">
        <div className="flex flex-wrap items-center justify-between gap-3">
          <p className="grow basis-64">
            {t.rich(
              "A recovery was started from your mailbox. From {when}, whoever reads it can remove your second factors.",
              { when: <When at={viewer.recoveryDueAt} as="moment" /> },
            )}
          </p>
          <ButtonLink href="/recovery/cancel">{t("Cancel it")}</ButtonLink>
        </div>
      </Alert>
    );
  }
  return (
    viewer.lacksRecoveryCodes && (
      <Alert tone="warning">
        {t("You have no recovery codes, so losing your passkey or phone would shut you out for days.")}{" "}
        <Link href="/account/security#recovery-codes" className="font-medium underline">
          {t("Get recovery codes")}
        </Link>
      </Alert>
    )
  );
}
