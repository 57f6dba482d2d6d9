import { Lock } from "lucide";
import { TeamSignIn } from "@/components/auth/team-sign-in";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { EmptyState, PageHeader } from "@/components/ui/layout";
import { ButtonLink } from "@/components/ui/link";
import { LeaveTeam } from "@/components/workspaces/leave-team";
import { roleNameOf } from "@/lib/access/queries";
import { hasFactor, signInMethods } from "@/lib/auth/methods";
import { askAhead, requireMember } from "@/lib/guard/page";
import { getT, pageTitle } from "@/lib/i18n/server";
import { withNext } from "@/lib/security/redirect";
import { supportContact } from "@/lib/support";

export const generateMetadata = pageTitle("No access");

export default async function DeniedPage(props: PageOf<"workspace">) {
  const methods = askAhead(signInMethods);
  const { viewer, workspace } = await requireMember((await props.params).workspace);
  const t = await getT();
  const { needs = "", next = `/w/${workspace.id}` } = await queryOf(props);
  // A confined session is not told whether the account has one.
  const hasOne = workspace.closed === "second_factor" && !viewer.onlyWorkspaceId && hasFactor(await methods);
  const words = {
    suspended: {
      title: t("This workspace is suspended"),
      text: t("Nothing in it was deleted. Ask {contact} about it.", { contact: supportContact(t) }),
    },
    second_factor: {
      title: t("This team requires a second factor"),
      text: hasOne
        ? t("Show your passkey or a recovery code, and you are let in at once.")
        : t("Set up an authenticator app or a passkey, and you are let in at once."),
    },
    provider: {
      title: t("This team has its own way to sign in"),
      text:
        workspace.role === "owner"
          ? t(
              "It opens only to those who come through its identity provider. If that is down, the next page has a way in for owners.",
            )
          : t(
              "It opens only to those who come through its identity provider. If you have no account there, ask one of its owners.",
            ),
    },
    role: {
      title: /^[a-z_]{1,50}:[a-z_]{1,10}(:own)?$/.test(needs)
        ? t("You need the {permission} permission", { permission: needs.replace(/:own$/, "") })
        : t("You need another permission"),
      text: [
        t("Your role here is {role}.", { role: roleNameOf(workspace) }),
        workspace.role === "admin" ? t("An owner can change it.") : t("An admin or an owner can change it."),
        needs.endsWith(":own") ? t("A role that has it only for its own rows is enough to open this page.") : [],
      ]
        .flat()
        .join(" "),
    },
  };
  return (
    <>
      <PageHeader title={t("No access")}>
        {workspace.closed && !viewer.onlyWorkspaceId && <LeaveTeam workspace={workspace} />}
      </PageHeader>
      <EmptyState icon={Lock} {...words[workspace.closed ?? "role"]}>
        {workspace.closed === "second_factor" &&
          (hasOne ? (
            <ButtonLink href={withNext("/confirm?by=factor", next)}>{t("Show it now")}</ButtonLink>
          ) : (
            <ButtonLink href={withNext("/account/security", next)}>{t("Set one up")}</ButtonLink>
          ))}
        {workspace.closed === "second_factor" && viewer.onlyWorkspaceId && (
          <ButtonLink variant="quiet" href={withNext("/confirm?by=factor", next)}>
            {t("I have one already")}
          </ButtonLink>
        )}
        {workspace.closed === "provider" && <TeamSignIn team={workspace.id} next={next} />}
      </EmptyState>
    </>
  );
}
