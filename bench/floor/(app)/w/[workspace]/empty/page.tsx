import type { PageOf } from "@/components/shell/page-props";
import { requireWorkspace } from "@/lib/guard/page";

export default async function EmptyPage({ params }: PageOf<"workspace">) {
  await requireWorkspace((await params).workspace, "workspace:read");
  return <p>Empty</p>;
}
