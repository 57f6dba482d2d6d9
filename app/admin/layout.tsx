import { AppShell } from "@/components/shell/app-shell";
import { ADMIN_TABS } from "@/components/shell/navigation";
import type { LayoutOf } from "@/components/shell/page-props";
import { requireAdmin } from "@/lib/guard/page";
import { getT } from "@/lib/i18n/server";

export default async function AdminLayout({ children }: LayoutOf) {
  const { viewer } = await requireAdmin();
  const t = await getT();
  return (
    <AppShell viewer={viewer} place={t("Admin console")} tabs={ADMIN_TABS}>
      {children}
    </AppShell>
  );
}
