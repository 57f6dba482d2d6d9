"use server";

import { refresh } from "next/cache";
import { redirect } from "next/navigation";
import { unwrap } from "../db/result";
import { service } from "../db/service";
import { AppError, invalidField, notFoundError } from "../errors";
import { idInput, noInput } from "../fields";
import { action } from "../guard/action";
import { msg } from "../i18n/marks.mjs";
import { randomToken, sha256 } from "../security/tokens";
import { acceptUnverified, dropCertificate, saveConnection } from "./connection";
import { lookUp, recordOf } from "./domains";
import { begin, findTeam, isInside } from "./flow";
import { settingsPath } from "./provider";
import { getSettings } from "./queries";
import {
  certificateSchema,
  connectionSchema,
  domainSchema,
  mappingSchema,
  requiredSchema,
  roleSchema,
  signInSchema,
  unverifiedSchema,
  versionSchema,
} from "./schema";

const OWNER = { access: "sso:manage", recentAuth: true } as const;

export const signInWithSso = action(
  { access: "public", asCaller: true, input: signInSchema },
  async (scope, { next, ...by }) => {
    try {
      const found = await findTeam(by);
      // Someone who is in the team already is here to confirm who they are, so the provider must ask them again.
      const isFresh = await isInside(scope, found.team);
      return {
        leaveTo: await begin(found, {
          next: next === "/dashboard" ? `/w/${found.team}` : next,
          isFresh,
          mayLink: true,
        }),
      };
    } catch (error) {
      if (!(error instanceof AppError && error.status === 404)) throw error;
      throw invalidField(
        "email",
        msg("No team has single sign-on for that address. Check it, or sign in another way."),
      );
    }
  },
);

export const openWithoutSso = action(
  { access: "user", recentAuth: "factor", input: idInput },
  async ({ db }, { id }) => {
    await unwrap(db.rpc("sso_excuse", { p_workspace_id: id }));
    redirect(settingsPath(id));
  },
);

export const addDomain = action({ ...OWNER, input: domainSchema }, async ({ db, workspaceId }, { name }) => {
  await unwrap(db.rpc("sso_add_domain", { p_workspace_id: workspaceId, p_name: name }));
  refresh();
});

export const verifyDomain = action({ ...OWNER, limit: "ssoChecks", input: idInput }, async (scope, { id }) => {
  const domain = (await getSettings(scope)).domains.find((each) => each.id === id);
  if (!domain) throw notFoundError("domain");
  const answer = await lookUp(domain);
  if (answer === "unknown") throw new AppError(424, msg("DNS gave no answer. Try again in a moment."));
  if (answer === "missing")
    throw new AppError(
      409,
      msg("{host} has no TXT record with that value yet. A new record can take an hour to show.", {
        host: recordOf(domain).host,
      }),
    );
  await unwrap(service().rpc("sso_verify_domain", { p_id: id, p_actor_id: scope.userId }));
  refresh();
});

export const removeDomain = action({ ...OWNER, input: idInput }, async ({ db, workspaceId }, { id }) => {
  await unwrap(db.rpc("sso_remove_domain", { p_workspace_id: workspaceId, p_id: id }));
  refresh();
});

export const connectProvider = action(
  { ...OWNER, limit: "ssoChecks", input: connectionSchema },
  async (scope, input) => {
    await saveConnection(scope, input);
    refresh();
    return { message: msg("The connection is saved. Test it below.") };
  },
);

export const removeCertificate = action(
  { ...OWNER, input: certificateSchema },
  async (scope, { version, fingerprint }) => {
    await dropCertificate(scope, version, fingerprint);
    refresh();
  },
);

export const setUnverifiedRule = action({ ...OWNER, input: unverifiedSchema }, async (scope, { version, accepts }) => {
  await acceptUnverified(scope, version, accepts);
  refresh();
});

export const disconnectProvider = action(
  { ...OWNER, input: versionSchema },
  async ({ db, workspaceId }, { version }) => {
    await unwrap(db.rpc("sso_remove_connection", { p_workspace_id: workspaceId, p_version: version }));
    refresh();
  },
);

export const testProvider = action({ access: "sso:manage", input: noInput }, async (scope) => ({
  leaveTo: await begin(await findTeam({ team: scope.workspaceId }), { next: "/", isFresh: false, tester: scope }),
}));

export const setJoiningRole = action({ ...OWNER, input: roleSchema }, async ({ db, workspaceId }, { role }) => {
  await unwrap(db.rpc("sso_set_role", { p_workspace_id: workspaceId, p_defined_role: role }));
  refresh();
  return { message: msg("The role is saved.") };
});

export const requireSso = action({ ...OWNER, input: requiredSchema }, async ({ db, workspaceId }, { required }) => {
  await unwrap(db.rpc("sso_require", { p_workspace_id: workspaceId, p_required: required }));
  refresh();
});

export const makeScimToken = action({ ...OWNER, input: noInput }, async ({ db, workspaceId }) => {
  const token = `scim_${randomToken()}`;
  await unwrap(db.rpc("scim_set_token", { p_workspace_id: workspaceId, p_hash: sha256(token) }));
  refresh();
  return { reveal: [token] };
});

export const revokeScimToken = action({ ...OWNER, input: noInput }, async ({ db, workspaceId }) => {
  await unwrap(db.rpc("scim_set_token", { p_workspace_id: workspaceId }));
  refresh();
});

export const forgetRecord = action({ ...OWNER, input: idInput }, async ({ db, workspaceId }, { id }) => {
  await unwrap(db.rpc("scim_forget_user", { p_workspace_id: workspaceId, p_id: id }));
  refresh();
});

export const mapGroup = action({ ...OWNER, input: mappingSchema }, async ({ db, workspaceId }, { id, role }) => {
  await unwrap(db.rpc("scim_map_group", { p_workspace_id: workspaceId, p_id: id, p_defined_role: role || undefined }));
  refresh();
  return { message: msg("Saved.") };
});
