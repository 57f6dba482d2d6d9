import { Blocks } from "lucide";
import { redirect } from "next/navigation";
import { Cards } from "@/components/resource/overview/cards";
import { FirstSteps } from "@/components/resource/overview/first-steps";
import { featureTabs, HAS_OVERVIEW, homeOf } from "@/components/shell/navigation";
import type { PageOf } from "@/components/shell/page-props";
import { EmptyState, PageHeader } from "@/components/ui/layout";
import { ButtonLink } from "@/components/ui/link";
import { FEATURES } from "@/lib/features";
import { requireWorkspace } from "@/lib/guard/page";
import type { Scope } from "@/lib/guard/scope";
import { getT, pageTitle } from "@/lib/i18n/server";
import { fillCards } from "@/lib/resource/overview";

export const generateMetadata = pageTitle(HAS_OVERVIEW ? "Overview" : "Home");

const COMMAND = "npm run generate -- resource note title:string body:text";

const overviewOf = async (scope: Scope) =>
  fillCards(scope, (await Promise.all(FEATURES.map(({ cards }) => cards?.() ?? []))).flat());

/** The overview. Without one, it is shown only while the workspace has no tab that this member may open. */
export default async function WorkspacePage({ params }: PageOf<"workspace">) {
  const { viewer, workspace, data } = await requireWorkspace(
    (await params).workspace,
    "workspace:read",
    HAS_OVERVIEW ? overviewOf : undefined,
  );
  const t = await getT();
  const base = `/w/${workspace.id}`;
  if (homeOf(workspace) !== base) redirect(homeOf(workspace));
  if (data?.hasRows)
    return (
      <>
        <PageHeader title={t("Overview")} />
        <Cards cards={data.cards} workspace={workspace} />
      </>
    );
  if (HAS_OVERVIEW && featureTabs(workspace).length)
    return (
      <>
        <PageHeader title={t("Welcome, {name}", { name: viewer.name })} />
        <FirstSteps tables={[...new Set(data.cards.map(({ card }) => card.table))]} workspace={workspace} />
      </>
    );
  if (workspace.definedRole || HAS_OVERVIEW)
    return (
      <PageHeader
        title={t("Welcome, {name}", { name: viewer.name })}
        text={t("Your role has nothing to open here yet. An admin can change it.")}
      />
    );
  return (
    <>
      <PageHeader title={t("Welcome, {name}", { name: viewer.name })}>
        <ButtonLink variant="secondary" href={workspace.personal ? "/w/new" : `${base}/settings/members`}>
          {workspace.personal ? t("Start a team") : t("See the members")}
        </ButtonLink>
      </PageHeader>
      <EmptyState
        icon={Blocks}
        title={t("Add your first feature")}
        text={t("Accounts, teams and the API are ready. Run this in the project, and its tab takes this page's place.")}
      >
        <pre className="max-w-full rounded-lg bg-subtle p-4 text-start leading-6 whitespace-pre-wrap wrap-anywhere">
          {COMMAND}
        </pre>
        <p className="mt-2 text-muted">
          {t.rich("{code} has the rest.", { code: <code>docs/add-a-feature.md</code> })}
        </p>
      </EmptyState>
    </>
  );
}
