import { Alert } from "@/components/ui/alert";
import { useT } from "@/lib/i18n/use-t";

/** What is known of an app. Its hosts are facts, and its name is only its own word. */
export function AppFacts({ app }: { app: { client_id: string; name: string; host: string } }) {
  const t = useT();
  const isLocal = app.host === "localhost";
  const describedAt = URL.parse(app.client_id)?.host;
  return (
    <>
      <dl className="grid grid-cols-[auto_1fr] gap-x-4 gap-y-2 rounded-lg border bg-subtle p-4 wrap-anywhere">
        <dt className="text-muted">{t("Calls itself")}</dt>
        <dd>
          “<bdi>{app.name}</bdi>” <span className="font-medium whitespace-nowrap text-warning">{t("Unverified")}</span>
        </dd>
        <dt className="text-muted">{t("Returns to")}</dt>
        <dd translate="no" className="font-semibold">
          {app.host}
        </dd>
        {describedAt && (
          <>
            <dt className="text-muted">{t("Described at")}</dt>
            <dd translate="no">{describedAt}</dd>
          </>
        )}
      </dl>
      <Alert tone="warning">
        {isLocal
          ? t("Any program on this computer could use that name. Go on only if you started this yourself, just now.")
          : t(
              "Any site could use that name. Go on only if you started this yourself, just now, and you trust the host that it returns to.",
            )}
      </Alert>
    </>
  );
}
