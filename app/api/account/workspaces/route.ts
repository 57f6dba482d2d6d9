import { workspaceLinks } from "@/components/shell/navigation";
import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";

export const GET = route({ access: "user", limit: "lookups" }, async (_scope, _input, _request, viewer) =>
  Response.json(workspaceLinks(viewer.workspaces)),
);

export const { POST, PUT, PATCH, DELETE, OPTIONS } = otherMethods({ GET });
