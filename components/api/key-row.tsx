import { Dialog } from "@/components/ui/dialog";
import { Facts, Row } from "@/components/ui/rows";
import { When } from "@/components/ui/time";
import { revokeApiKey, rollApiKey } from "@/lib/api/actions";
import type { ApiKey } from "@/lib/api/queries";
import { config } from "@/lib/config";
import { duration } from "@/lib/format";
import type { Workspace } from "@/lib/guard/scope";
import { msg } from "@/lib/i18n/marks.mjs";
import { useT } from "@/lib/i18n/server";
import { describeScope } from "./scopes";

/** Why it does not work now, as far as the page can tell. private.key_permissions is what decides. */
function whyPaused({ client_host, is_vouched, assurance }: ApiKey, workspace?: Workspace) {
  if (workspace?.closed === "suspended") return msg("Paused: the workspace is suspended");
  if (client_host && workspace?.allowsApps === false) return msg("Paused: apps are turned off");
  if (workspace?.requiresProvider && !is_vouched) return msg("Paused: it was made without the team's provider");
  if (workspace?.requiresSecondFactor && assurance < 2) return msg("Paused: it was made without a second factor");
}

const hasPassed = (time: string) => Date.parse(time) <= Date.now();

interface Props {
  apiKey: ApiKey;
  owner?: string;
  workspace?: Workspace;
  mayRoll?: boolean;
}

export function KeyRow({ apiKey, owner, workspace, mayRoll }: Props) {
  const t = useT();
  const { id, name, hint, scopes, created_at, expires_at, last_used_at, client_host } = apiKey;
  const isExpired = hasPassed(expires_at);
  const paused = !isExpired && whyPaused(apiKey, workspace);
  const facts = [
    isExpired && <span className="font-medium text-danger">{t("Expired: it no longer works")}</span>,
    paused && <span className="font-medium text-warning">{t(paused)}</span>,
    client_host && t("at {host}", { host: client_host }),
    owner,
    scopes.map((scope) => describeScope(scope, t)).join("; "),
    // To the minute, which tells two grants of one app apart.
    t.rich(hint ? "made {when}" : "connected {when}", { when: <When at={created_at} as="moment" /> }),
    last_used_at ? t.rich("last used {when}", { when: <When at={last_used_at} /> }) : t("never used"),
    apiKey.is_rolled && t("rolled"),
    t.rich(!hint && !isExpired ? "expiry {when} unless it is used" : "expiry {when}", {
      when: <When at={expires_at} />,
    }),
  ];
  return (
    <Row title={name} badge={hint ? `…${hint}` : client_host ? t("App") : t("Device")} text={<Facts of={facts} />}>
      {mayRoll && (
        <Dialog
          action={rollApiKey}
          hidden={{ id }}
          trigger={t("Roll")}
          title={t("Roll {name}?", { name })}
          text={t("You get a new key, and this one works for {duration} more.", {
            duration: duration(config.api.rollOverlapSeconds),
          })}
          submit={t("Roll key")}
        />
      )}
      <Dialog
        action={revokeApiKey}
        hidden={{ id }}
        trigger={t("Revoke")}
        title={t("Revoke {name}?", { name })}
        text={t("It stops working at once.")}
        submit={t("Revoke access")}
        destructive
      />
    </Row>
  );
}
