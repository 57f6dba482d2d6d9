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
}: {
  apiKey: ApiKey;
  owner?: string;
  mayRoll?: boolean;
  isPaused?: boolean;
}) {
  const { id, name, hint, scopes, expires_at, last_used_at } = apiKey;
  const facts = [
    isPaused && "Paused: it was made without the team's provider",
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
    <Row title={name} badge={hint ? `…${hint}` : "Device"} text={<Facts of={facts} />}>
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
