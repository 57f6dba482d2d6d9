import { TeamSignIn } from "@/components/auth/team-sign-in";
import { ButtonLink } from "@/components/ui/link";
import { Row, Rows } from "@/components/ui/rows";
import type { Workspace } from "@/lib/guard/scope";
import { msg } from "@/lib/i18n/marks.mjs";
import { useT } from "@/lib/i18n/use-t";
import { withNext } from "@/lib/security/redirect";

const REASONS = {
  suspended: msg("It is suspended."),
  second_factor: msg("It requires a second factor."),
  provider: msg("It requires its own way to sign in."),
  apps: msg("An admin has turned connected apps off."),
};

type Reason = keyof typeof REASONS;
type Client = "app" | "device";

/** Why an app or a device cannot be connected to a workspace from this session. An owner's way round the provider does not count. */
export function whyClosed({ closed, requiresProvider, vouched, allowsApps }: Workspace, client: Client): Reason | null {
  if (closed) return closed;
  if (client === "app" && !allowsApps) return "apps";
  return requiresProvider && !vouched ? "provider" : null;
}

/** The workspaces that are not offered, each with the way in, which returns to `next`. */
export function ClosedWorkspaces({
  workspaces,
  client,
  next,
}: {
  workspaces: Workspace[];
  client: Client;
  next: string;
}) {
  const t = useT();
  return (
    <Rows label={t("Workspaces that cannot be chosen")}>
      {workspaces.flatMap((workspace) => {
        const [{ id, name }, why] = [workspace, whyClosed(workspace, client)];
        if (!why) return [];
        return (
          <Row key={id} title={name} text={`${t("Not offered.")} ${t(REASONS[why])}`}>
            {why === "provider" && <TeamSignIn team={id} next={next} variant="secondary" />}
            {why === "second_factor" && (
              <ButtonLink variant="secondary" href={withNext(`/w/${id}/denied`, next)}>
                {t("Use a second factor")}
              </ButtonLink>
            )}
          </Row>
        );
      })}
    </Rows>
  );
}
