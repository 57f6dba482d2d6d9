// What the search of everything finds: the pages that someone may open, and the rows that they may read.
import { z } from "zod";
import { FEATURES } from "@/lib/features";
import type { Scope, Viewer, Workspace } from "@/lib/guard/scope";
import { hasWords } from "@/lib/has-words";
import type { Translate } from "@/lib/i18n/types";
import { searchEverywhere } from "@/lib/resource/everywhere";
import { searchWords } from "@/lib/resource/filter";
import { labelled } from "./labelled";
import { ACCOUNT_TABS, featureTabs, homeOf, settingsLinks, workspaceTabs } from "./navigation";

export interface Destination {
  href: string;
  label: string;
  group: string;
}

const MOST_PAGES = { alone: 30, withRows: 6 };

export const searchInput = z.object({ q: searchWords.default("") });

export async function findDestinations(
  scope: Scope,
  viewer: Viewer,
  workspace: Workspace,
  words: string,
  t: Translate,
): Promise<Destination[]> {
  const inGroup = (group: string, links: { href: string; label: string }[]) =>
    links.map(({ href, label }) => ({ href, label, group }));
  // A session that is confined to a team has no account pages.
  const account = viewer.onlyWorkspaceId ? [] : ACCOUNT_TABS;
  const bells = FEATURES.flatMap(({ bell }) =>
    bell ? { href: `/w/${workspace.id}/${bell.path}`, label: bell.label } : [],
  );
  const others = viewer.workspaces
    .filter(({ id }) => id !== workspace.id)
    .map((other) => ({ href: homeOf(other), label: other.name }));
  const pages = [
    ...inGroup(t("Page"), labelled([...workspaceTabs(workspace), ...bells], t)),
    ...inGroup(t("Settings"), labelled(settingsLinks(workspace), t)),
    ...inGroup(t("Your account"), labelled(account, t)),
    ...inGroup(t("Workspace"), others),
  ].filter(
    ({ href, label }, index, all) => hasWords(label, words) && all.findIndex((page) => page.href === href) === index,
  );
  if (!words) return pages.slice(0, MOST_PAGES.alone);
  return [
    ...pages.slice(0, MOST_PAGES.withRows),
    ...(await searchEverywhere(scope, [...featureTabs(workspace), ...account], FEATURES, words)).map((row) => ({
      ...row,
      group: t.term(row.group),
    })),
  ];
}
