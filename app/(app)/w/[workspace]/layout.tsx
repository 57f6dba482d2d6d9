import { AppShell } from "@/components/shell/app-shell";
import { workspaceTabs } from "@/components/shell/navigation";
import type { LayoutOf } from "@/components/shell/page-props";
import { requireMember } from "@/lib/guard/page";

export default async function WorkspaceLayout({ params, children }: LayoutOf<"workspace">) {
  const { viewer, workspace } = await requireMember((await params).workspace);
  return (
    <AppShell viewer={viewer} place={workspace.name} tabs={workspaceTabs(workspace)}>
      {children}
    </AppShell>
  );
}
