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

/** Why an app cannot be connected to a workspace from this session. An owner's way round the provider does not count. */
export function whyClosed({ id, closed, requiresProvider, vouched }: Workspace, withoutApps: string[]): Reason | null {
  if (closed) return closed;
  if (withoutApps.includes(id)) return "apps";
  return requiresProvider && !vouched ? "provider" : null;
}

/** The workspaces that are not offered, each with the way in, which returns to `next`. */
export function ClosedWorkspaces({
  workspaces,
  next,
}: {
  workspaces: (Workspace & { why: Reason | null })[];
  next: string;
}) {
  return (
    <Rows label="Workspaces that cannot be chosen">
      {workspaces.flatMap(({ id, name, why }) =>
        why ? (
          <Row key={id} title={name} text={REASONS[why]}>
            {why === "provider" && <TeamSignIn team={id} next={next} variant="secondary" />}
            {why === "second_factor" && (
              <ButtonLink variant="secondary" href={withNext(`/w/${id}/denied`, next)}>
                Open it
              </ButtonLink>
            )}
          </Row>
        ) : (
          []
        ),
      )}
    </Rows>
  );
}
