import { Alert } from "@/components/ui/alert";
import { Link } from "@/components/ui/link";
import type { NoticePlace } from "@/lib/feature";
import { FEATURES } from "@/lib/features";
import { requireMember, requireUser } from "@/lib/guard/page";
import { UnlessAt } from "./unless-at";

/** If this is called before the page's own guard, its queries go out with that one's. */
export function askForNotices(place: NoticePlace, workspaceId: string) {
  const workspace = requireMember(workspaceId).then(({ workspace }) => workspace);
  const asked = requireUser((scope) =>
    Promise.all(FEATURES.flatMap(({ notice }) => notice?.(place, { ...scope, workspaceId }, workspace) ?? [])),
  );
  // The page's own guard answers for a refusal.
  for (const each of [workspace, asked]) each.catch(() => {});
  return asked;
}

export async function FeatureNotices({ asked }: { asked: ReturnType<typeof askForNotices> }) {
  const { data } = await asked;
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
