"use server";

import { refresh } from "next/cache";
import { redirect } from "next/navigation";
import { config } from "../config";
import { unwrap } from "../db/result";
import { idInput } from "../fields";
import { duration } from "../format";
import { action } from "../guard/action";
import { msg } from "../i18n/marks.mjs";
import { userCodeHash } from "./device-flow";
import { newKey } from "./queries";
import { approvalSchema, deviceCodeSchema, keySchema } from "./schema";

// Any member may make a key, since it can do no more than they can.
export const createApiKey = action(
  { access: "workspace:read", recentAuth: true, input: keySchema },
  async ({ db, workspaceId }, { name, scopes, days }) => {
    const { secret, stored } = newKey();
    await unwrap(
      db.rpc("create_api_key", {
        ...stored,
        p_workspace_id: workspaceId,
        p_name: name,
        p_scopes: scopes,
        p_seconds: Number(days) * 86_400,
      }),
    );
    refresh();
    return { reveal: [secret] };
  },
);

export const rollApiKey = action(
  { access: "user", inTeam: true, recentAuth: true, input: idInput },
  async ({ db }, { id }) => {
    const { secret, stored } = newKey();
    await unwrap(db.rpc("roll_api_key", { ...stored, p_id: id, p_overlap_seconds: config.api.rollOverlapSeconds }));
    refresh();
    return {
      message: msg("The old key works for up to {duration} more.", {
        duration: duration(config.api.rollOverlapSeconds),
      }),
      reveal: [secret],
    };
  },
);

export const revokeApiKey = action({ access: "user", inTeam: true, input: idInput }, async ({ db }, { id }) => {
  await unwrap(db.from("api_keys").delete().eq("id", id));
  refresh();
});

export const approveDevice = action(
  { access: "workspace:read", recentAuth: true, limit: "deviceCodes", input: approvalSchema },
  async ({ db, workspaceId }, { code, scopes }) => {
    const grant = { p_workspace_id: workspaceId, p_scopes: scopes, p_seconds: config.deviceFlow.refreshSeconds };
    await unwrap(db.rpc("answer_device_code", { p_user_code_hash: userCodeHash(code), ...grant }));
    redirect("/device?notice=approved");
  },
);

export const denyDevice = action(
  { access: "user", inTeam: true, limit: "deviceCodes", input: deviceCodeSchema },
  async ({ db }, { code }) => {
    await unwrap(db.rpc("answer_device_code", { p_user_code_hash: userCodeHash(code) }));
    redirect("/device?notice=denied");
  },
);
