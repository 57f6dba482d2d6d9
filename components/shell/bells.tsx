import { FEATURES } from "@/lib/features";
import { askAhead } from "@/lib/guard/page";
import { inWorkspace } from "@/lib/guard/reach";
import type { Scope } from "@/lib/guard/scope";
import { getT } from "@/lib/i18n/server";
import { BellLink } from "./bell-link";
import { labelled } from "./labelled";

export const countBells = (scope: Scope) =>
  Promise.all(
    FEATURES.flatMap(({ bell }) => bell ?? []).map(async ({ path, label, count }) => ({
      href: `/w/${scope.workspaceId}/${path}`,
      label,
      count: await count(scope),
      countedAt: Date.now(),
    })),
  );

/** If this is called before the page's own guard, its queries go out with that one's. */
export const askForBells = (workspaceId: string) => askAhead((scope) => countBells(inWorkspace(scope, workspaceId)));

export async function Bells({ asked }: { asked: ReturnType<typeof askForBells> }) {
  return labelled(await asked, await getT()).map((bell) => <BellLink key={bell.href} {...bell} />);
}
