import { randomUUID } from "node:crypto";
import { insert } from "@/tests/support/data";

async function request() {
  const row = {
    hash: randomUUID(),
    client_id: "x",
    name: "An app",
    host: "localhost",
    redirect_uri: "http://localhost/",
    challenge: "x",
    scopes: ["test_notes:read"],
    expires_at: "infinity",
  };
  return { p_hash: (await insert("private.mcp_requests", row)).hash };
}

export const calls = [
  ["mcp_peek", "inTeam", request],
  ["mcp_answer", "inTeam", request],
  [
    "mcp_approve",
    "viewer recent",
    async ({ workspace }) => ({
      ...(await request()),
      p_workspace_id: workspace,
      p_scopes: ["test_notes:read"],
      p_code_hash: randomUUID(),
      p_seconds: 60,
    }),
  ],
  ["mcp_allow", "admin recent", ({ workspace }) => ({ p_workspace_id: workspace, p_allowed: true })],
];
