import { Alert } from "@/components/ui/alert";
import { Link } from "@/components/ui/link";
import type { NoticePlace } from "@/lib/feature";
import { FEATURES } from "@/lib/features";
import { requireUser } from "@/lib/guard/page";
import type { Workspace } from "@/lib/guard/scope";
import { UnlessAt } from "./unless-at";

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
    // The page that it links to says the same.
    return (
      <UnlessAt key={text} path={link?.href}>
        {tone === "plain" ? <p className="text-muted">{words}</p> : <Alert tone={tone}>{words}</Alert>}
      </UnlessAt>
    );
  });
}
