import { isBillingOn } from "@/lib/billing/stripe";
import type { Permission } from "@/lib/db/types";
import type { Workspace } from "@/lib/guard/scope";

interface Entry {
  path: string;
  label: string;
  needs: Permission;
  isOn?: () => boolean;
}

const WORKSPACE_TABS: Entry[] = [
  { path: "posts", label: "Posts", needs: "posts:read" },
  { path: "settings", label: "Settings", needs: "workspace:read" },
];

const SETTINGS: Entry[] = [
  { path: "settings", label: "General", needs: "workspace:read" },
  { path: "settings/members", label: "Members", needs: "workspace:read" },
  { path: "settings/api-keys", label: "API keys", needs: "workspace:read" },
  { path: "settings/webhooks", label: "Webhooks", needs: "webhooks:manage" },
  { path: "settings/billing", label: "Billing", needs: "billing:manage", isOn: isBillingOn },
  { path: "settings/audit", label: "Audit log", needs: "audit:read" },
];

// Hiding a link protects nothing. Each page has its own guard.
const linksFor = (workspace: Workspace, entries: Entry[]) =>
  entries
    .filter(({ needs, isOn }) => isOn?.() !== false && workspace.permissions.includes(needs))
    .map(({ path, label }) => ({ href: `/w/${workspace.id}/${path}`, label }));

export const workspaceTabs = (workspace: Workspace) => linksFor(workspace, WORKSPACE_TABS);

export const settingsLinks = (workspace: Workspace) => linksFor(workspace, SETTINGS);

export const ACCOUNT_TABS = [
  { href: "/account", label: "Profile" },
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
