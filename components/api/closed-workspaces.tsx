import { TeamSignIn } from "@/components/auth/team-sign-in";
import { ButtonLink } from "@/components/ui/link";
import { Row, Rows } from "@/components/ui/rows";
import type { Workspace } from "@/lib/guard/scope";
import { withNext } from "@/lib/security/redirect";

const REASONS = {
  suspended: "It is suspended.",
  second_factor: "It requires a second factor.",
  provider: "It requires its own way to sign in.",
  apps: "An admin has turned connected apps off.",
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
  return (
    <Rows label="Workspaces that cannot be chosen">
      {workspaces.flatMap((workspace) => {
        const [{ id, name }, why] = [workspace, whyClosed(workspace, client)];
        if (!why) return [];
        return (
          <Row key={id} title={name} text={`Not offered. ${REASONS[why]}`}>
            {why === "provider" && <TeamSignIn team={id} next={next} variant="secondary" />}
            {why === "second_factor" && (
              <ButtonLink variant="secondary" href={withNext(`/w/${id}/denied`, next)}>
                Use a second factor
              </ButtonLink>
            )}
          </Row>
        );
      })}
    </Rows>
  );
}
