import { Blocks } from "lucide";
import { redirect } from "next/navigation";
import { homeOf } from "@/components/shell/navigation";
import type { PageOf } from "@/components/shell/page-props";
import { EmptyState, PageHeader } from "@/components/ui/layout";
import { ButtonLink } from "@/components/ui/link";
import { requireWorkspace } from "@/lib/guard/page";

export const metadata = { title: "Home" };

const COMMAND = "npm run generate -- resource note title:string body:text";

/** Shown only while the workspace has no tab that this member may open. */
export default async function WorkspacePage({ params }: PageOf<"workspace">) {
  const { viewer, workspace } = await requireWorkspace((await params).workspace, "workspace:read");
  const base = `/w/${workspace.id}`;
  if (homeOf(workspace) !== base) redirect(homeOf(workspace));
  if (workspace.definedRole)
    return (
      <PageHeader
        title={`Welcome, ${viewer.name}`}
        text="Your role has nothing to open here yet. An admin can change it."
      />
    );
  return (
    <>
      <PageHeader title={`Welcome, ${viewer.name}`}>
        <ButtonLink variant="secondary" href={workspace.personal ? "/w/new" : `${base}/settings/members`}>
          {workspace.personal ? "Start a team" : "See the members"}
        </ButtonLink>
      </PageHeader>
      <EmptyState
        icon={Blocks}
        title="Add your first feature"
        text="Accounts, teams and the API are ready. Run this in the project, and its tab takes this page's place."
      >
        <pre className="max-w-full rounded-lg bg-subtle p-4 text-left leading-6 whitespace-pre-wrap wrap-anywhere">
          {COMMAND}
        </pre>
        <p className="mt-2 text-muted">
          <code>docs/add-a-feature.md</code> has the rest.
        </p>
      </EmptyState>
    </>
  );
}
