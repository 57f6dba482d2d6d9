import { Building, CircleAlert, House, LifeBuoy, Settings, Users } from "lucide";
import type { NavItem } from "@/components/ui/nav";
import type { Tab as Entry } from "@/lib/feature";
import { FEATURES } from "@/lib/features";
import type { Workspace } from "@/lib/guard/scope";

const WORKSPACE_TABS: Entry[] = [
  ...FEATURES.flatMap(({ tabs = [] }) => tabs),
  { path: "settings", label: "Settings", needs: "workspace:read" },
];

const SETTINGS: Entry[] = [
  { path: "settings", label: "General", needs: "workspace:read" },
  { path: "settings/members", label: "Members", needs: "members:list" },
  { path: "settings/roles", label: "Roles", needs: "members:manage" },
  { path: "settings/api-keys", label: "API keys", needs: "workspace:read" },
  { path: "settings/webhooks", label: "Webhooks", needs: "webhooks:manage" },
  ...FEATURES.flatMap(({ settings = [] }) => settings),
  { path: "settings/audit", label: "Audit log", needs: "audit:read" },
];

// Hiding a link protects nothing. Each page has its own guard.
const linksFor = (workspace: Workspace, entries: Entry[]) =>
  entries
    .filter(({ needs, isOn }) => isOn?.() !== false && workspace.permissions.includes(needs))
    .map(({ path, label, icon, group }) => ({
      href: `/w/${workspace.id}/${path}`,
      label,
      ...(icon && { icon }),
      ...(group && { group }),
    }));

/** Whether a workspace's home is its overview. */
export const HAS_OVERVIEW = FEATURES.some(({ cards }) => cards);

/** The tabs of the product's own features that someone may open. */
export const featureTabs = (workspace: Workspace) =>
  linksFor(
    workspace,
    WORKSPACE_TABS.filter(({ path }) => path !== "settings"),
  );

/** Where someone lands in a workspace: its overview, or else the first tab that they may open, or else its own home page. */
export const homeOf = (workspace: Workspace) =>
  (!HAS_OVERVIEW && featureTabs(workspace)[0]?.href) || `/w/${workspace.id}`;

export const workspaceLinks = (workspaces: Workspace[]) =>
  workspaces.map((workspace) => ({ href: homeOf(workspace), label: workspace.name }));

/** In the order of the sidebar: the tabs of no group, then each group, then Settings. */
export function workspaceTabs(workspace: Workspace): NavItem[] {
  const [href, own] = [homeOf(workspace), featureTabs(workspace)];
  const groups = [undefined, ...own.map(({ group }) => group)];
  const home = { href, label: HAS_OVERVIEW ? "Overview" : "Home", icon: House, exact: true };
  return [
    ...(workspace.closed || own.some((tab) => tab.href === href) ? [] : [home]),
    ...own.toSorted((a, b) => groups.indexOf(a.group) - groups.indexOf(b.group)),
    ...linksFor(workspace, WORKSPACE_TABS)
      .filter((tab) => !own.some(({ href }) => href === tab.href))
      .map((tab) => ({ icon: Settings, ...tab })),
  ];
}

export const siteLinks = () =>
  FEATURES.flatMap(({ siteLinks = [] }) => siteLinks).filter(({ isOn }) => isOn?.() !== false);

export const FOOTER_LINKS = [
  { href: "/docs/api", label: "API reference" },
  { href: "/terms", label: "Terms" },
  { href: "/privacy", label: "Privacy" },
];

export const settingsLinks = (workspace: Workspace) => linksFor(workspace, SETTINGS);

export const ACCOUNT_TABS = [
  { href: "/account", label: "Profile" },
  ...FEATURES.flatMap(({ accountTabs = [] }) => accountTabs),
  { href: "/account/security", label: "Security" },
  { href: "/account/sessions", label: "Sessions" },
  { href: "/account/activity", label: "Activity" },
  { href: "/account/data", label: "Data" },
];

export const ADMIN_TABS = [
  { href: "/admin", label: "Overview", icon: House },
  { href: "/admin/users", label: "Users", icon: Users },
  { href: "/admin/workspaces", label: "Workspaces", icon: Building },
  { href: "/admin/recoveries", label: "Recoveries", icon: LifeBuoy },
  { href: "/admin/jobs", label: "Failed jobs", icon: CircleAlert },
];
