import { cookies } from "next/headers";
import { redirect } from "next/navigation";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { requireUser } from "@/lib/guard/page";
import { cookieName, WORKSPACE_COOKIE } from "@/lib/security/cookies";

export default async function DashboardPage(props: PageOf) {
  const { viewer } = await requireUser();
  const last = (await cookies()).get(cookieName(WORKSPACE_COOKIE))?.value;
  const workspace = viewer.workspaces.find(({ id }) => id === last) ?? viewer.workspaces[0]!;
  redirect(`/w/${workspace.id}/${(await queryOf(props)).to === "billing" ? "settings/billing" : "posts"}`);
}
