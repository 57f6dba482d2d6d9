import { Dialog } from "@/components/ui/dialog";
import { Facts, Row } from "@/components/ui/rows";
import { When } from "@/components/ui/time";
import { revokeApiKey, rollApiKey } from "@/lib/api/actions";
import type { ApiKey } from "@/lib/api/queries";
import { config } from "@/lib/config";
import { duration } from "@/lib/format";
import type { Workspace } from "@/lib/guard/scope";
import { describeScope } from "./scopes";

/** Why it does not work now, as far as the page can tell. private.key_permissions is what decides. */
function whyPaused({ client_host, is_vouched, assurance }: ApiKey, workspace?: Workspace) {
  if (workspace?.closed === "suspended") return "the workspace is suspended";
  if (client_host && workspace?.allowsApps === false) return "apps are turned off";
  if (workspace?.requiresProvider && !is_vouched) return "it was made without the team's provider";
  if (workspace?.requiresSecondFactor && assurance < 2) return "it was made without a second factor";
}

const hasPassed = (time: string) => Date.parse(time) <= Date.now();

interface Props {
  apiKey: ApiKey;
  owner?: string;
  workspace?: Workspace;
  mayRoll?: boolean;
}

export function KeyRow({ apiKey, owner, workspace, mayRoll }: Props) {
  const { id, name, hint, scopes, created_at, expires_at, last_used_at, client_host } = apiKey;
  const isExpired = hasPassed(expires_at);
  const paused = !isExpired && whyPaused(apiKey, workspace);
  const facts = [
    isExpired && <span className="font-medium text-danger">Expired: it no longer works</span>,
    paused && <span className="font-medium text-warning">Paused: {paused}</span>,
    client_host && `at ${client_host}`,
    owner,
    scopes.map(describeScope).join("; "),
    // To the minute, which tells two grants of one app apart.
    <>
      {hint ? "made" : "connected"} <When at={created_at} as="moment" />
    </>,
    last_used_at ? (
      <>
        last used <When at={last_used_at} />
      </>
    ) : (
      "never used"
    ),
    apiKey.is_rolled && "rolled",
    <>
      expiry <When at={expires_at} />
      {!hint && !isExpired && " unless it is used"}
    </>,
  ];
  return (
    <Row title={name} badge={hint ? `…${hint}` : client_host ? "App" : "Device"} text={<Facts of={facts} />}>
      {mayRoll && (
        <Dialog
          action={rollApiKey}
          hidden={{ id }}
          trigger="Roll"
          title={`Roll ${name}?`}
          text={`You get a new key, and this one works for ${duration(config.api.rollOverlapSeconds)} more.`}
          submit="Roll key"
        />
      )}
      <Dialog
        action={revokeApiKey}
        hidden={{ id }}
        trigger="Revoke"
        title={`Revoke ${name}?`}
        text="It stops working at once."
        submit="Revoke access"
        destructive
      />
    </Row>
  );
}
