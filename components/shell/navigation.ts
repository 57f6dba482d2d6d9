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
    .map(({ path, label }) => ({ href: `/w/${workspace.id}/${path}`, label }));

/** Where someone lands in a workspace: the first tab that they may open, or else its own home page. */
export function homeOf(workspace: Workspace) {
  const [first] = linksFor(
    workspace,
    WORKSPACE_TABS.filter(({ path }) => path !== "settings"),
  );
  return first?.href ?? `/w/${workspace.id}`;
}

export function workspaceTabs(workspace: Workspace) {
  const [href, tabs] = [homeOf(workspace), linksFor(workspace, WORKSPACE_TABS)];
  return workspace.closed || tabs.some((tab) => tab.href === href) ? tabs : [{ href, label: "Home" }, ...tabs];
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
  { href: "/admin", label: "Overview" },
  { href: "/admin/users", label: "Users" },
  { href: "/admin/workspaces", label: "Workspaces" },
  { href: "/admin/recoveries", label: "Recoveries" },
  { href: "/admin/jobs", label: "Failed jobs" },
];
