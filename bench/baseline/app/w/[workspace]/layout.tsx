import { AppShell } from "@/components/shell/app-shell";
import { workspaceTabs } from "@/components/shell/navigation";
import type { LayoutOf } from "@/components/shell/page-props";
import { viewerOf } from "../../../viewer";

export default async function Layout({ params, children }: LayoutOf<"workspace">) {
  const { viewer, workspace } = viewerOf((await params).workspace);
  return (
    <AppShell viewer={viewer} place={workspace.name} tabs={workspaceTabs(workspace)}>
      {children}
    </AppShell>
  );
}
