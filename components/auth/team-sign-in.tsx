import { buttonClass, type Look } from "@/components/ui/button";
import { FEATURES } from "@/lib/features";
import { useT } from "@/lib/i18n/use-t";
import { withNext } from "@/lib/security/redirect";

const page = FEATURES.find(({ teamSignIn }) => teamSignIn)?.teamSignIn;

/** The way to a team's own provider, if a feature offers one. */
export function TeamSignIn({ team, next, variant }: { team?: string; next?: string; variant?: Look["variant"] }) {
  const t = useT();
  return (
    page && (
      <a href={withNext(team ? `${page.path}?team=${team}` : page.path, next)} className={buttonClass({ variant })}>
        {t.term(page.label)}
      </a>
    )
  );
}
