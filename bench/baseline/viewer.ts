import type { Viewer, Workspace } from "@/lib/guard/scope";

/** Everyone is the owner of whatever they ask for. */
export function viewerOf(id: string) {
  const workspace = { id, name: "Personal", permissions: ["posts:read", "posts:write", "workspace:read"] } as Workspace;
  return { workspace, viewer: { name: "Bench user", email: "bench@example.test", workspaces: [workspace] } as Viewer };
}
