"use server";

import { refresh } from "next/cache";
import { z } from "zod";
import { mayUseScope } from "../access/permissions";
import { roleNameOf } from "../access/queries";
import { keySchema } from "../api/schema";
import { config } from "../config";
import { unwrap } from "../db/result";
import { invalidField } from "../errors";
import { action } from "../guard/action";
import { msg } from "../i18n/marks.mjs";
import { randomToken, sha256 } from "../security/tokens";
import { answerUrl } from "./flow";

const requestSchema = z.object({ request: z.string().max(100) });

// Any member may connect an app, since it can do no more than they can.
export const approveApp = action(
  { access: "workspace:read", recentAuth: true, input: requestSchema.extend({ scopes: keySchema.shape.scopes }) },
  async ({ db, workspaceId }, { request, scopes }, viewer) => {
    // The database would refuse these too, but one at a time.
    const workspace = viewer.workspaces.find(({ id }) => id === workspaceId)!;
    const beyond = scopes.filter((scope) => !mayUseScope(workspace.permissions, scope));
    if (beyond.length)
      throw invalidField(
        "scopes",
        msg("Your role there is {role}, so untick {scopes}.", {
          role: roleNameOf(workspace),
          scopes: beyond.join(" and "),
        }),
      );

    const code = randomToken();
    const approval = {
      p_hash: sha256(request),
      p_workspace_id: workspaceId,
      p_scopes: scopes,
      p_code_hash: sha256(code),
      p_seconds: config.mcp.codeSeconds,
    };
    const back = await unwrap(db.rpc("mcp_approve", approval).single());
    return { message: msg("Connected. Returning to the app."), leaveTo: answerUrl(back, { code }) };
  },
);

export const refuseApp = action({ access: "user", inTeam: true, input: requestSchema }, async ({ db }, { request }) => {
  const back = await unwrap(db.rpc("mcp_answer", { p_hash: sha256(request) }).single());
  return { message: msg("Refused. Returning to the app."), leaveTo: answerUrl(back, { error: "access_denied" }) };
});

export const allowApps = action(
  { access: "api_keys:manage", input: z.object({ enabled: z.stringbool() }) },
  async ({ db, workspaceId }, { enabled }) => {
    await unwrap(db.rpc("mcp_allow", { p_workspace_id: workspaceId, p_allowed: enabled }));
    refresh();
  },
);
