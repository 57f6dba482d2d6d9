import { redirect } from "next/navigation";
import type { PageOf } from "@/components/shell/page-props";
import { requireMember } from "@/lib/guard/page";

export default async function WorkspacePage({ params }: PageOf<"workspace">) {
  const { workspace } = await requireMember((await params).workspace);
  redirect(`/w/${workspace.id}/posts`);
}
