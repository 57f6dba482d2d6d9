import { AppShell } from "@/components/shell/app-shell";
import { FeatureNotices } from "@/components/shell/feature-notices";
import { workspaceTabs } from "@/components/shell/navigation";
import type { LayoutOf } from "@/components/shell/page-props";
import { requireMember } from "@/lib/guard/page";

export default async function WorkspaceLayout({ params, children }: LayoutOf<"workspace">) {
  const { viewer, workspace } = await requireMember((await params).workspace);
  return (
    <AppShell viewer={viewer} place={workspace.name} tabs={workspaceTabs(workspace)}>
      <FeatureNotices place="top" workspace={workspace} />
      {children}
    </AppShell>
  );
}
