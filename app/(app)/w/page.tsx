import { AppShell } from "@/components/shell/app-shell";
import { workspaceLinks } from "@/components/shell/navigation";
import { PageHeader } from "@/components/ui/layout";
import { ButtonLink, Link } from "@/components/ui/link";
import { requireUser } from "@/lib/guard/page";

export const metadata = { title: "Workspaces" };

export default async function WorkspacesPage() {
  const { viewer } = await requireUser();
  return (
    <AppShell viewer={viewer} place="Workspaces" tabs={[]}>
      <PageHeader title="Workspaces">
        <ButtonLink href="/w/new">New team</ButtonLink>
      </PageHeader>
      <ul aria-label="Workspaces" className="panel p-1.5">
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
