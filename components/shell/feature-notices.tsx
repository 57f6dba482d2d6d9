import { Alert } from "@/components/ui/alert";
import { Link } from "@/components/ui/link";
import type { NoticePlace } from "@/lib/feature";
import { FEATURES } from "@/lib/features";
import { requireUser } from "@/lib/guard/page";
import type { Workspace } from "@/lib/guard/scope";

export async function FeatureNotices({ place, workspace }: { place: NoticePlace; workspace: Workspace }) {
  const { data } = await requireUser((scope) =>
    Promise.all(
      FEATURES.flatMap(({ notice }) => notice?.(place, { ...scope, workspaceId: workspace.id }, workspace) ?? []),
    ),
  );
  return data.map((notice) => {
    if (!notice) return null;
    const { tone, text, link } = notice;
    const words = (
      <>
        {text}{" "}
        {link && (
          <Link href={link.href} className="font-medium underline">
            {link.label}
          </Link>
        )}
      </>
    );
    return tone === "plain" ? (
      <p key={text} className="text-muted">
        {words}
      </p>
    ) : (
      <Alert key={text} tone={tone}>
        {words}
      </Alert>
    );
  });
}
