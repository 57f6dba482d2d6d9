import { AppShell } from "@/components/shell/app-shell";
import { ADMIN_TABS } from "@/components/shell/navigation";
import type { LayoutOf } from "@/components/shell/page-props";
import { requireAdmin } from "@/lib/guard/page";

export default async function AdminLayout({ children }: LayoutOf) {
  const { viewer } = await requireAdmin();
  return (
    <AppShell viewer={viewer} place="Admin console" tabs={ADMIN_TABS}>
      {children}
    </AppShell>
  );
}
