"use server";

import { redirect } from "next/navigation";
import { config } from "../config";
import { unwrap } from "../db/result";
import { action } from "../guard/action";
import { definitionSchema, deletionSchema } from "./schema";

const MANAGING = { access: "members:manage", recentAuth: true } as const;

export const saveRoleDefinition = action(
  { ...MANAGING, input: definitionSchema },
  async ({ db, workspaceId }, { id, version, name, permissions }) => {
    await unwrap(
      db.rpc("save_role_definition", {
        p_workspace_id: workspaceId,
        p_id: id,
        p_version: version,
        p_name: name,
        p_permissions: permissions,
        p_max: config.maxRoles,
      }),
    );
    redirect(`/w/${workspaceId}/settings/roles`);
  },
);

export const deleteRoleDefinition = action(
  { ...MANAGING, input: deletionSchema },
  async ({ db, workspaceId }, { id, version, moveTo }) => {
    const role = { p_workspace_id: workspaceId, p_id: id, p_version: version };
    await unwrap(db.rpc("delete_role_definition", { ...role, p_move_to: moveTo }));
    redirect(`/w/${workspaceId}/settings/roles`);
  },
);
