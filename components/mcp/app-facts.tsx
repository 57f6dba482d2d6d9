import { Alert } from "@/components/ui/alert";

/** What is known of an app. Its hosts are facts, and its name is only its own word. */
export function AppFacts({ app }: { app: { client_id: string; name: string; host: string } }) {
  const isLocal = app.host === "localhost";
  const describedAt = URL.parse(app.client_id)?.host;
  return (
    <>
      <dl className="grid grid-cols-[auto_1fr] gap-x-4 gap-y-2 rounded-lg border bg-subtle p-4 wrap-anywhere">
        <dt className="text-muted">Calls itself</dt>
        <dd>
          “<bdi>{app.name}</bdi>” <span className="font-medium whitespace-nowrap text-warning">Unverified</span>
        </dd>
        <dt className="text-muted">Returns to</dt>
        <dd translate="no" className="font-semibold">
          {app.host}
        </dd>
        {describedAt && (
          <>
            <dt className="text-muted">Described at</dt>
            <dd translate="no">{describedAt}</dd>
          </>
        )}
      </dl>
      <Alert tone="warning">
        {isLocal ? "Any program on this computer could use that name." : "Any site could use that name."} Go on only if
        you started this yourself, just now{isLocal ? "" : ", and you trust the host that it returns to"}.
      </Alert>
    </>
  );
}
