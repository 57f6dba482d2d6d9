import { labelled } from "@/components/shell/labelled";
import { settingsLinks } from "@/components/shell/navigation";
import type { LayoutOf } from "@/components/shell/page-props";
import { Nav } from "@/components/ui/nav";
import { requireMember } from "@/lib/guard/page";
import { getT } from "@/lib/i18n/server";

export default async function SettingsLayout({ params, children }: LayoutOf<"workspace">) {
  const { workspace } = await requireMember((await params).workspace);
  const t = await getT();
  return (
    <div className="flex flex-col gap-6 md:flex-row md:gap-8">
      <Nav label={t("Settings")} look="side" items={labelled(settingsLinks(workspace), t)} />
      <div className="flex min-w-0 grow flex-col gap-5">{children}</div>
    </div>
  );
}
