// Every action, route and page of the build, aimed at one team's rows by another tenant and by a member of too low a role.
import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { makeTenant } from "@/supabase/tests/probe";
import { addKey, join, newEmail, sql, value } from "@/tests/support/data";
import { act, builtActions, builtPaths, http } from "./support/http";
import { addressOf } from "./support/paths";
import { anotherSession, makePerson } from "./support/people";

const ROLES = ["viewer", "editor", "admin", "owner"];
let victim, ids, leastRoles;

test.describe.configure({ mode: "default" });
test.beforeAll(async () => {
  victim = await makeTenant();
  ids = [victim.id, victim.workspace, victim.sessionId, ...Object.values(victim.rows).flatMap(({ id }) => id ?? [])];
  leastRoles = await value("select jsonb_object_agg(name, least_role) from private.permissions");
});

/** All that the victim and their team hold. Members other than the victim may come and go. */
async function holdings() {
  const tables = await sql(
    `select format('%I.%I', schemaname, tablename) as name from pg_tables where schemaname in ('public', 'private')
     and tablename not in ('audit_events', 'audit_chains', 'usage', 'former_members', 'last_workspaces')`,
  );
  const mine = tables.map(
    ({ name }) =>
      `select '${name}' || t::text from ${name} t where t::text ~ $1${name === "public.memberships" ? " and role = 'owner'" : ""}`,
  );
  return sql(`${mine.join(" union all ")} order by 1`, `${victim.id}|${victim.workspace}`);
}

async function member(role) {
  const user = await makePerson();
  await join(victim.workspace, user, role);
  return user;
}

/** The permission that an entry point's source names, where it is written out beside it. */
const permissionIn = (source) => /access: "(\w+:\w+)"/.exec(source)?.[1];

// Values that pass validation, so that a call gets as far as the database.
const PLAUSIBLE = {
  role: "viewer",
  required: "true",
  enabled: "false",
  suspended: "true",
  status: "published",
  version: "1",
  email: newEmail(),
};

test("no action changes a team's rows for another tenant or for a viewer, and each refuses a lower role", async () => {
  test.slow();
  const [faults, before] = [[], await holdings()];
  for (const { name, filename } of builtActions()) {
    const [stranger, viewer] = [await makePerson(), await member("viewer")];
    const { unknown, ...required } =
      (await act(name, { workspace: stranger.workspace, unknown: "x" }, { as: stranger })).fields ?? {};
    const fields = Object.fromEntries(Object.keys(required).map((field) => [field, PLAUSIBLE[field] ?? "Plain text"]));
    const status = async (as, workspace, id) =>
      (await act(name, { ...fields, workspace, ...("id" in fields && { id }) }, { as })).status;

    const permission = permissionIn(
      new RegExp(`const ${name} = action\\([^}]*`).exec(readFileSync(filename, "utf8"))?.[0],
    );
    if (permission) {
      const below = ROLES[ROLES.indexOf(leastRoles[permission]) - 1];
      if ((await status(stranger, victim.workspace, ids[0])) !== 404) faults.push(`${name} lets a stranger in`);
      if (below && (await status(await member(below), victim.workspace, ids[0])) !== 403)
        faults.push(`${name} lets a ${below} in`);
    }
    for (const id of "id" in fields ? ids : [undefined]) {
      // The stranger owns the workspace that they name, so the guard lets them through.
      const answers = await Promise.all([
        status(stranger, stranger.workspace, id),
        status(viewer, victim.workspace, id),
      ]);
      if (answers.some((answer) => answer >= 500)) faults.push(`${name}: ${answers}`);
    }
    expect(await holdings(), `${name} ${unknown ? "" : "(not reached)"}`).toEqual(before);
  }
  expect(faults).toEqual([]);
});

test("no page or route shows a team's rows to another tenant, or opens to a role below its permission", async () => {
  test.slow();
  const owner = await anotherSession(victim);
  const [faults, before, stranger] = [[], await holdings(), await makePerson()];
  const key = await addKey(stranger, await value("select key_scopes()"));
  const below = Object.fromEntries(
    await Promise.all(ROLES.slice(1).map(async (role, index) => [role, await member(ROLES[index])])),
  );

  for (const entry of [...builtPaths("page"), ...builtPaths("route")].filter((entry) =>
    /\[(workspace|id)\]/.test(entry),
  )) {
    const isPage = entry.endsWith("/page");
    const path = (workspace, id) => addressOf(entry, { workspace, id });
    for (const id of entry.includes("[id]") ? ids : [undefined]) {
      const paths = new Set([path(victim.workspace, id), ...(id ? [path(stranger.workspace, id)] : [])]);
      for (const target of paths) {
        for (const method of isPage ? ["GET"] : ["GET", "POST", "PATCH", "DELETE"]) {
          const headers = { authorization: `Bearer ${key.secret}`, "content-type": "application/json" };
          const { status } = await http(target, {
            as: stranger,
            method,
            headers,
            body: method === "GET" ? undefined : "{}",
          });
          if (status < 400 || status >= 500) faults.push(`${method} ${entry} answers a stranger with ${status}`);
        }
      }
    }

    const source = readFileSync(`app${entry}.${isPage ? "tsx" : "ts"}`, "utf8");
    const permission = isPage ? /requireWorkspace\([^"]+"(\w+:\w+)"/.exec(source)?.[1] : permissionIn(source);
    const as = below[leastRoles[permission]];
    const options = { method: source.includes("const POST") ? "POST" : "GET" };
    const isOff = async () => (await http(path(victim.workspace, ids[0]), { as: owner })).status === 404;
    if (!as || (isPage && !entry.includes("[id]") && (await isOff()))) continue;
    const response = await http(path(victim.workspace, ids[0]), { as, ...options });
    if (response.status !== 403 && !response.headers.get("location")?.includes("/denied"))
      faults.push(`${entry} answers a role without ${permission} with ${response.status}`);
  }
  expect(faults).toEqual([]);
  expect(await holdings()).toEqual(before);
});
