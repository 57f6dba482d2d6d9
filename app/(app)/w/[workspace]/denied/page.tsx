import { Lock } from "lucide";
import { TeamSignIn } from "@/components/auth/team-sign-in";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { EmptyState, PageHeader } from "@/components/ui/layout";
import { ButtonLink } from "@/components/ui/link";
import { LeaveTeam } from "@/components/workspaces/leave-team";
import { roleNameOf } from "@/lib/access/queries";
import { hasFactor, signInMethods } from "@/lib/auth/methods";
import { askAhead, requireMember } from "@/lib/guard/page";
import { withNext } from "@/lib/security/redirect";
import { supportContact } from "@/lib/support";

export const metadata = { title: "No access" };

export default async function DeniedPage(props: PageOf<"workspace">) {
  const methods = askAhead(signInMethods);
  const { viewer, workspace } = await requireMember((await props.params).workspace);
  const { needs = "", next = `/w/${workspace.id}` } = await queryOf(props);
  // A confined session is not told whether the account has one.
  const hasOne = workspace.closed === "second_factor" && !viewer.onlyWorkspaceId && hasFactor(await methods);
  const words = {
    suspended: {
      title: "This workspace is suspended",
      text: `Nothing in it was deleted. Ask ${supportContact()} about it.`,
    },
    second_factor: {
      title: "This team requires a second factor",
      text: hasOne
        ? "Show your passkey or a recovery code, and you are let in at once."
        : "Set up an authenticator app or a passkey, and you are let in at once.",
    },
    provider: {
      title: "This team has its own way to sign in",
      text: `It opens only to those who come through its identity provider. ${workspace.role === "owner" ? "If that is down, the next page has a way in for owners." : "If you have no account there, ask one of its owners."}`,
    },
    role: {
      title: `You need ${/^[a-z_]{1,50}:[a-z_]{1,10}(:own)?$/.test(needs) ? `the ${needs.replace(/:own$/, "")}` : "another"} permission`,
      text: `Your role here is ${roleNameOf(workspace)}. ${workspace.role === "admin" ? "An owner" : "An admin or an owner"} can change it.${needs.endsWith(":own") ? " A role that has it only for its own rows is enough to open this page." : ""}`,
    },
  };
  return (
    <>
      <PageHeader title="No access">
        {workspace.closed && !viewer.onlyWorkspaceId && <LeaveTeam workspace={workspace} />}
      </PageHeader>
      <EmptyState icon={Lock} {...words[workspace.closed ?? "role"]}>
        {workspace.closed === "second_factor" &&
          (hasOne ? (
            <ButtonLink href={withNext("/confirm?by=factor", next)}>Show it now</ButtonLink>
          ) : (
            <ButtonLink href={withNext("/account/security", next)}>Set one up</ButtonLink>
          ))}
        {workspace.closed === "second_factor" && viewer.onlyWorkspaceId && (
          <ButtonLink variant="quiet" href={withNext("/confirm?by=factor", next)}>
            I have one already
          </ButtonLink>
        )}
        {workspace.closed === "provider" && <TeamSignIn team={workspace.id} next={next} />}
      </EmptyState>
    </>
  );
}
