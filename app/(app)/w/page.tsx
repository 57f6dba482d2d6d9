import { AppShell } from "@/components/shell/app-shell";
import { workspaceLinks } from "@/components/shell/navigation";
import { PageHeader } from "@/components/ui/layout";
import { ButtonLink, Link } from "@/components/ui/link";
import { requireUser } from "@/lib/guard/page";
import { getT, pageTitle } from "@/lib/i18n/server";

export const generateMetadata = pageTitle("Workspaces");

export default async function WorkspacesPage() {
  const { viewer } = await requireUser();
  const t = await getT();
  return (
    <AppShell viewer={viewer} place={t("Workspaces")} tabs={[]}>
      <PageHeader title={t("Workspaces")}>
        <ButtonLink href="/w/new">{t("New team")}</ButtonLink>
      </PageHeader>
      <ul aria-label={t("Workspaces")} className="panel p-1.5">
        {workspaceLinks(viewer.workspaces).map(({ href, label }) => (
          <li key={href}>
            <Link href={href} className="menu-item">
              <bdi className="truncate">{label}</bdi>
            </Link>
          </li>
        ))}
      </ul>
    </AppShell>
  );
}
