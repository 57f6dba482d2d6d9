import { Dialog } from "@/components/ui/dialog";
import { Facts, Row } from "@/components/ui/rows";
import { When } from "@/components/ui/time";
import { revokeApiKey, rollApiKey } from "@/lib/api/actions";
import type { ApiKey } from "@/lib/api/queries";
import { config } from "@/lib/config";
import { duration } from "@/lib/format";
import { describeScope } from "./scopes";

export function KeyRow({
  apiKey,
  owner,
  mayRoll,
  isPaused,
  isOff,
}: {
  apiKey: ApiKey;
  owner?: string;
  mayRoll?: boolean;
  isPaused?: boolean;
  /** For an app, in a workspace that has turned apps off. */
  isOff?: boolean;
}) {
  const { id, name, hint, scopes, expires_at, last_used_at, client_host } = apiKey;
  const facts = [
    isPaused && "Paused: it was made without the team's provider",
    isOff && "Paused: apps are turned off",
    client_host && `at ${client_host}`,
    owner,
    scopes.map(describeScope).join(", "),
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
