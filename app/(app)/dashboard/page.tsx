import { cookies } from "next/headers";
import { redirect } from "next/navigation";
import { homeOf, settingsLinks } from "@/components/shell/navigation";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { requireUser } from "@/lib/guard/page";
import { cookieName, WORKSPACE_COOKIE } from "@/lib/security/cookies";

export default async function DashboardPage(props: PageOf) {
  const { viewer } = await requireUser();
  const lastUsed = [(await cookies()).get(cookieName(WORKSPACE_COOKIE))?.value, viewer.lastWorkspaceId];
  const [workspace = viewer.workspaces[0]] = lastUsed.flatMap((last) =>
    viewer.workspaces.filter(({ id }) => id === last),
  );
  // Only a session that was confined to a team, which has since removed its member.
  if (!workspace) redirect("/sign-in?notice=own-account");
  // A public page cannot know the workspace, so it links to one of its settings as /dashboard?to=NAME.
  const { to } = await queryOf(props);
  redirect(settingsLinks(workspace).find(({ href }) => href.endsWith(`/settings/${to}`))?.href ?? homeOf(workspace));
}
