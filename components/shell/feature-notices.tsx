import { Alert } from "@/components/ui/alert";
import { Link } from "@/components/ui/link";
import type { NoticePlace } from "@/lib/feature";
import { FEATURES } from "@/lib/features";
import { askAhead, requireMember } from "@/lib/guard/page";
import { inWorkspace } from "@/lib/guard/reach";
import { getT } from "@/lib/i18n/server";
import { UnlessAt } from "./unless-at";

/** If this is called before the page's own guard, its queries go out with that one's. */
export function askForNotices(place: NoticePlace, workspaceId: string) {
  const workspace = requireMember(workspaceId).then(({ workspace }) => workspace);
  workspace.catch(() => {});
  return askAhead((scope) =>
    Promise.all(
      FEATURES.flatMap(({ notice }) => notice?.(place, inWorkspace(scope, workspaceId), workspace, getT()) ?? []),
    ),
  );
}

export async function FeatureNotices({ asked }: { asked: ReturnType<typeof askForNotices> }) {
  const [notices, t] = [await asked, await getT()];
  return notices.map((notice) => {
    if (!notice) return null;
    const { tone, text, link } = notice;
    const words = (
      <>
        {t.restate(text)}{" "}
        {link && (
          <Link href={link.href} className="font-medium underline">
            {t.term(link.label)}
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
