import { AppShell } from "@/components/shell/app-shell";
import { askForBells, Bells } from "@/components/shell/bells";
import { askForNotices, FeatureNotices } from "@/components/shell/feature-notices";
import { workspaceTabs } from "@/components/shell/navigation";
import type { LayoutOf } from "@/components/shell/page-props";
import { requireMember } from "@/lib/guard/page";

export default async function WorkspaceLayout({ params, children }: LayoutOf<"workspace">) {
  const { workspace: id } = await params;
  const [notices, bells] = [askForNotices("top", id), askForBells(id)];
  const { viewer, workspace } = await requireMember(id);
  return (
    <AppShell
      viewer={viewer}
      place={workspace.name}
      tabs={workspaceTabs(workspace)}
      workspaceId={id}
      tools={!workspace.closed && <Bells asked={bells} />}
    >
      <FeatureNotices asked={notices} />
      {children}
    </AppShell>
  );
}
