// A page's query starts before the caller's role is known. A member who reads only their own rows needs a different query
// to use an index, so their pages wait for the role. This cache remembers who they are. A miss costs one slow query.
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
