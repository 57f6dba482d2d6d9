"use server";

import { refresh } from "next/cache";
import { cookies } from "next/headers";
import { redirect } from "next/navigation";
import { config } from "../config";
import { unwrap } from "../db/result";
import { invalidField } from "../errors";
import { idInput } from "../fields";
import { action } from "../guard/action";
import { msg } from "../i18n/marks.mjs";
import { lastWorkspaceCookie } from "../security/cookies";
import { limitMail } from "../security/rate-limit";
import { sha256 } from "../security/tokens";
import { signUpByInvitation } from "./invitations";
import { invitedAddress, updateWorkspace } from "./queries";
import {
  acceptSchema,
  answerSchema,
  inviteSchema,
  joinSchema,
  memberSchema,
  roleSchema,
  secondFactorSchema,
  workspaceSchema,
} from "./schema";

// Middleware notes the last workspace on a visit, and does not see the one that an action's redirect makes.
async function enter(workspaceId: string, page = "") {
  (await cookies()).set(lastWorkspaceCookie(workspaceId));
  redirect(`/w/${workspaceId}${page}`);
}

export const createWorkspace = action(
  { access: "user", limit: "newWorkspaces", input: workspaceSchema },
  async ({ db }, { name }) => {
    await enter(await unwrap(db.rpc("create_workspace", { p_name: name })), "/settings/members");
  },
);

export const renameWorkspace = action(
  { access: "workspace:update", input: workspaceSchema },
  async (scope, { name }) => {
    await updateWorkspace(scope, name);
    refresh();
    return { message: msg("The name is saved.") };
  },
);

export const setSecondFactorRule = action(
  { access: "workspace:update", recentAuth: true, input: secondFactorSchema },
  async ({ db, workspaceId }, { required }) => {
    await unwrap(db.rpc("require_second_factor", { p_workspace_id: workspaceId, p_required: required }));
    refresh();
  },
);

export const deleteWorkspace = action(
  { access: "workspace:delete", recentAuth: true, input: workspaceSchema },
  async ({ db, workspaceId }, { name }, viewer) => {
    if (name !== viewer.workspaces.find(({ id }) => id === workspaceId)?.name)
      throw invalidField("name", msg("That is not this team's name."));
    await unwrap(db.rpc("delete_workspace", { p_workspace_id: workspaceId }));
    redirect("/dashboard");
  },
);

export const leaveWorkspace = action({ access: "user", input: idInput }, async ({ db }, { id }) => {
  await unwrap(db.rpc("leave_workspace", { p_workspace_id: id }));
  redirect("/dashboard");
});

const MANAGING = { access: "members:manage", recentAuth: true } as const;

export const changeRole = action(
  { ...MANAGING, input: roleSchema },
  async ({ db, workspaceId }, { id, role, seen }) => {
    await unwrap(
      db.rpc("set_role", { p_workspace_id: workspaceId, p_user_id: id, p_defined_role: role, p_seen_defined: seen }),
    );
    refresh();
  },
);

export const removeMember = action({ ...MANAGING, input: memberSchema }, async ({ db, workspaceId }, { id, seen }) => {
  await unwrap(db.rpc("remove_member", { p_workspace_id: workspaceId, p_user_id: id, p_seen_defined: seen }));
  refresh();
});

export const transferOwnership = action(
  { access: "workspace:delete", recentAuth: true, input: memberSchema },
  async ({ db, workspaceId }, { id, seen }) => {
    await unwrap(db.rpc("transfer_ownership", { p_workspace_id: workspaceId, p_user_id: id, p_seen_defined: seen }));
    refresh();
  },
);

export const inviteMember = action(
  { ...MANAGING, limit: "invitations", input: inviteSchema },
  async ({ db, workspaceId }, { email, role }) => {
    await limitMail(email, "invitation");
    await unwrap(
      db.rpc("invite_member", {
        p_workspace_id: workspaceId,
        p_email: email,
        // It must be given, and the next one stands in for it.
        p_role: "viewer",
        p_defined_role: role,
        p_seconds: config.invitationSeconds,
      }),
    );
    refresh();
    return { message: msg("An invitation is on its way to {email}.", { email }) };
  },
);

export const resendInvitation = action({ ...MANAGING, limit: "invitations", input: idInput }, async (scope, { id }) => {
  const email = await invitedAddress(scope, id);
  if (email) await limitMail(email, "invitation");
  await unwrap(
    scope.db.rpc("resend_invitation", {
      p_workspace_id: scope.workspaceId,
      p_id: id,
      p_seconds: config.invitationSeconds,
    }),
  );
  refresh();
  return { message: msg("Sent again.") };
});

export const withdrawInvitation = action(
  { access: "members:manage", input: idInput },
  async ({ db, workspaceId }, { id }) => {
    await unwrap(db.rpc("withdraw_invitation", { p_workspace_id: workspaceId, p_id: id }));
    refresh();
  },
);

export const acceptInvitation = action({ access: "user", input: acceptSchema }, async ({ db }, { token }) => {
  await enter(await unwrap(db.rpc("accept_invitation", { p_token_hash: sha256(token) })));
});

export const answerInvitation = action({ access: "user", input: answerSchema }, async ({ db }, { id, answer }) => {
  const workspaceId = await unwrap(db.rpc("answer_invitation", { p_id: id, p_accept: answer === "accept" }));
  if (answer === "accept") await enter(workspaceId);
  refresh();
});

export const joinAsNewUser = action(
  { access: "public", input: joinSchema },
  async (_scope, { token, name, password }) => {
    await enter(await signUpByInvitation(token, name, password));
  },
);
