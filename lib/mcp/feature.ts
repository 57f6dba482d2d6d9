import type { Feature } from "../feature";

export const mcp = {
  name: "mcp",
  settings: [{ path: "settings/mcp", label: "Connected apps", needs: "workspace:read" }],
  wording: { "apps.turned_on": "turned connected apps on", "apps.turned_off": "turned connected apps off" },
  grants: {
    authenticated: ["public.mcp_peek", "public.mcp_answer", "public.mcp_approve", "public.mcp_allow"],
    service_role: [
      "public.mcp_register",
      "public.mcp_find_client",
      "public.mcp_begin",
      "public.mcp_redeem",
      "public.mcp_keep_document",
      "public.mcp_kept_document",
    ],
  },
  oauth: {
    metadata: async () => (await import("./discovery")).flowMetadata(),
    hasClient: async (id) => Boolean(await (await import("./clients")).findRegistered(id)),
    grants: { authorization_code: async (...given) => (await import("./flow")).redeemCode(...given) },
  },
  work: async () => (await import("./work")).work,
} satisfies Feature;
