// A page's query starts before its caller's role is known. Someone who reads only their own rows needs another query to
// be served from an index, so their pages wait for the role. This notes who they are. Forgetting costs one slow query.
import { expiringCache } from "../cache";
import type { Viewer, Workspace } from "./scope";

const noted = expiringCache<string[]>("own-readers", { max: 10_000, ttl: 86_400_000 });

const readsOwnOnly = ({ definedRole, permissions }: Workspace) =>
  definedRole &&
  permissions.some((name) => name.endsWith(":read:own") && !permissions.some((wide) => `${wide}:own` === name));

export function noteOwnReader({ id, workspaces }: Viewer) {
  const ids = workspaces.filter(readsOwnOnly).map((workspace) => workspace.id);
  if (ids.length) noted.set(id, ids);
  else noted.delete(id);
}

export const wasOwnReader = (userId: string, workspaceId: string) => noted.get(userId)?.includes(workspaceId) ?? false;
