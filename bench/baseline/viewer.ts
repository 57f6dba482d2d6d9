import type { Viewer, Workspace } from "@/lib/guard/scope";

/** Everyone is the owner of whatever they ask for. */
export function viewerOf(id: string) {
  const workspace = {
    id,
    name: "Personal",
    personal: true,
    permissions: ["posts:read", "posts:write", "posts:manage", "workspace:read"],
  } as Workspace;
  return { workspace, viewer: { name: "Bench user", email: "bench@example.test", workspaces: [workspace] } as Viewer };
}
