import { AppShell } from "@/components/shell/app-shell";
import { ACCOUNT_TABS } from "@/components/shell/navigation";
import type { LayoutOf } from "@/components/shell/page-props";
import { requireUser } from "@/lib/guard/page";

export default async function AccountLayout({ children }: LayoutOf) {
  const { viewer } = await requireUser();
  return (
    <AppShell viewer={viewer} place="Your account" tabs={ACCOUNT_TABS}>
      {children}
    </AppShell>
  );
}
