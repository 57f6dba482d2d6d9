import type { Permission } from "@/lib/db/types";
import type { Workspace } from "@/lib/guard/scope";

interface Entry {
  path: string;
  label: string;
  needs: Permission;
}

const WORKSPACE_TABS: Entry[] = [{ path: "posts", label: "Posts", needs: "posts:read" }];

// Hiding a link protects nothing. Each page has its own guard.
const linksFor = (workspace: Workspace, entries: Entry[]) =>
  entries
    .filter(({ needs }) => workspace.permissions.includes(needs))
    .map(({ path, label }) => ({ href: `/w/${workspace.id}/${path}`, label }));

export const workspaceTabs = (workspace: Workspace) => linksFor(workspace, WORKSPACE_TABS);

export const ACCOUNT_TABS = [
  { href: "/account", label: "Profile" },
  { href: "/account/security", label: "Security" },
  { href: "/account/sessions", label: "Sessions" },
  { href: "/account/activity", label: "Activity" },
  { href: "/account/data", label: "Data" },
];
