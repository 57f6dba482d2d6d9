import { Activity, Database, type IconNode, KeyRound, MonitorSmartphone, UserRound } from "lucide";
import { AppShell } from "@/components/shell/app-shell";
import { ACCOUNT_TABS } from "@/components/shell/navigation";
import type { LayoutOf } from "@/components/shell/page-props";
import { requireUser } from "@/lib/guard/page";
import { getT } from "@/lib/i18n/server";

const ICONS: Record<string, IconNode> = {
  "/account": UserRound,
  "/account/security": KeyRound,
  "/account/sessions": MonitorSmartphone,
  "/account/activity": Activity,
  "/account/data": Database,
};

export default async function AccountLayout({ children }: LayoutOf) {
  const { viewer } = await requireUser();
  const t = await getT();
  return (
    <AppShell
      viewer={viewer}
      place={t("Your account")}
      tabs={ACCOUNT_TABS.map((tab) => ({ icon: ICONS[tab.href], ...tab }))}
    >
      {children}
    </AppShell>
  );
}
