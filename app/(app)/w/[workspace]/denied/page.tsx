import { Lock } from "lucide";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { EmptyState, PageHeader } from "@/components/ui/layout";
import { requireMember } from "@/lib/guard/page";

export const metadata = { title: "No access" };

export default async function DeniedPage(props: PageOf<"workspace">) {
  const { workspace } = await requireMember((await props.params).workspace);
  const { needs = "" } = await queryOf(props);
  return (
    <>
      <PageHeader title="No access" />
      <EmptyState
        icon={Lock}
        title={`You need ${/^[a-z_]{1,30}:[a-z_]{1,10}$/.test(needs) ? `the ${needs}` : "another"} permission`}
        text={`Your role here is ${workspace.role}. An admin or an owner can change it.`}
      />
    </>
  );
}
