import { findDestinations, searchInput } from "@/components/shell/destinations";
import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";
import { requestT } from "@/lib/i18n/in-request";

export const GET = route(
  { access: "workspace:read", limit: "lookups", input: searchInput },
  async (scope, { q }, _request, viewer) => {
    const workspace = viewer.workspaces.find(({ id }) => id === scope.workspaceId)!;
    return Response.json({ destinations: await findDestinations(scope, viewer, workspace, q, requestT()) });
  },
);

export const { POST, PUT, PATCH, DELETE, OPTIONS } = otherMethods({ GET });
