// Every action, route and page of the build, aimed at one team's rows: by another tenant, by a member of both teams who is
// in the other, by a member who reaches only their own rows, and by one whose role lacks the permission.
import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { gives } from "@/supabase/tests/intent";
import { makeTenant } from "@/supabase/tests/probe";
import { everyRole } from "@/supabase/tests/reach";
import { addKey, insert, join, makeRole, newEmail, sql, value } from "@/tests/support/data";
import { act, builtActions, builtPaths, http } from "./support/http";
import { addressOf } from "./support/paths";
import { anotherSession, makePerson } from "./support/people";

let victim, ids, roles, grantable;

test.describe.configure({ mode: "default" });
test.beforeAll(async () => {
  victim = await makeTenant();
  const rowIds = Object.values(victim.rows).flatMap(({ id }) => id ?? []);
  ids = [victim.id, victim.workspace, victim.sessionId, ...rowIds, await makeRole(victim.workspace, [], "Theirs")];
  [roles, grantable] = [await everyRole(), await value("select private.grantable_permissions()")];
});

/** All that the victim and their team hold. Members other than the victim may come and go. */
async function holdings() {
  const tables = await sql(
    `select format('%I.%I', schemaname, tablename) as name from pg_tables where schemaname in ('public', 'private')
     and tablename not in ('audit_events', 'audit_chains', 'usage', 'former_members', 'last_workspaces')`,
  );
  const only = { "public.memberships": "role = 'owner'", "private.role_definitions": "name <> 'Sweep'" };
  const mine = tables.map(
    ({ name }) => `select '${name}' || t::text from ${name} t where t::text ~ $1 and ${only[name] ?? true}`,
  );
  return sql(`${mine.join(" union all ")} order by 1`, `${victim.id}|${victim.workspace}`);
}

async function member(role) {
  const user = await makePerson();
  await join(victim.workspace, user, role);
  return user;
}

/** A member whose role has just these, whether or not a page would let anyone make it. */
const memberWith = async (permissions) =>
  member((await insert("private.role_definitions", { workspace_id: victim.workspace, name: "Sweep", permissions })).id);

const ownOnly = () => memberWith(grantable.filter((name) => name.endsWith(":own")));

/** Who comes nearest to a permission: the highest built-in role without it, and a role with every other. */
async function justWithout(permission) {
  if (permission === "workspace:read") return [];
  const below = roles.findLast(({ ladder, permissions }) => ladder && !permissions.includes(permission));
  const others = await memberWith(grantable.filter((name) => !gives([name], permission)));
  return [
    ["a role with every other permission", others],
    ...(below ? [[`a ${below.name}`, await member(below.name)]] : []),
  ];
}

/** The permission that an entry point's source names, where it is written out beside it. */
const permissionIn = (source) => /access: "(\w+:[\w:]+)"/.exec(source)?.[1];

/** The one that the guard names as it refuses someone who has none, however the source says it. */
const permissionNamed = (refusal) => /(?:need the |needs=)(\w+:[\w:]+)/.exec(refusal)?.[1];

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
  test.setTimeout(60_000 + builtActions().length * ids.length * 100);
  const [faults, before, nobody] = [[], await holdings(), await memberWith([])];
  let unwritten = 0;
  for (const { name, filename } of builtActions()) {
    const [stranger, viewer] = [await makePerson(), await member("viewer")];
    const { unknown, ...required } =
      (await act(name, { workspace: stranger.workspace, unknown: "x" }, { as: stranger })).fields ?? {};
    const fields = Object.fromEntries(Object.keys(required).map((field) => [field, PLAUSIBLE[field] ?? "Plain text"]));
    const status = async (as, workspace, id) =>
      (await act(name, { ...fields, workspace, ...("id" in fields && { id }) }, { as })).status;

    const written = permissionIn(
      new RegExp(`const ${name} = action\\([^}]*`).exec(readFileSync(filename, "utf8"))?.[0],
    );
    const askVictims = (as) => act(name, { workspace: victim.workspace, unknown: "x" }, { as });
    const needsMembership = unknown && (await askVictims(stranger)).status === 404;
    const permission =
      written ?? permissionNamed((await askVictims(nobody)).message) ?? (needsMembership && "workspace:read");
    const callers = [
      [stranger, stranger.workspace],
      [viewer, victim.workspace],
    ];
    if (permission) {
      if (!written) unwritten++;
      if ((await status(stranger, victim.workspace, ids[0])) !== 404) faults.push(`${name} lets a stranger in`);
      for (const [who, as] of await justWithout(permission))
        if ((await status(as, victim.workspace, ids[0])) !== 403) faults.push(`${name} lets ${who} in`);
      const inBoth = await member("admin");
      callers.push([inBoth, inBoth.workspace]);
      if (permission.endsWith(":own") || permission === "workspace:read")
        callers.push([await ownOnly(), victim.workspace]);
    }
    for (const id of "id" in fields ? ids : [undefined]) {
      // Those who name a workspace of their own are let through by the guard.
      const answers = await Promise.all(callers.map(([as, workspace]) => status(as, workspace, id)));
      if (answers.some((answer) => answer >= 500)) faults.push(`${name}: ${answers}`);
    }
    expect(await holdings(), `${name} ${unknown ? "" : "(not reached)"}`).toEqual(before);
  }
  expect(faults).toEqual([]);
  // The core's own actions on members share one rule, which is not written out beside each.
  expect(unwritten).toBeGreaterThan(3);
});

test("no page or route shows a team's rows to another tenant, or opens to a role below its permission", async () => {
  test.setTimeout(60_000 + builtPaths("route").length * ids.length * 100);
  const owner = await anotherSession(victim);
  const [faults, before, stranger] = [[], await holdings(), await makePerson()];
  const key = await addKey(stranger, await value("select key_scopes()"));
  const [nobody, inBoth, ownReader] = [await memberWith([]), await member("admin"), await ownOnly()];
  const secrets = ["Not for others", ...ids.slice(3).filter((id) => id !== victim.id && typeof id === "string")];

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
      for (const [who, as, workspace] of entry.includes("[workspace]")
        ? [
            ["a member of both teams, in the other", inBoth, inBoth.workspace],
            ["someone who reads only their own", ownReader, victim.workspace],
          ]
        : []) {
        const response = await http(path(workspace, id), { as });
        const text = await response.text();
        if (
          response.status >= 500 ||
          (id && isPage && response.status === 200) ||
          secrets.some((secret) => secret !== id && text.includes(secret))
        )
          faults.push(`${entry} shows a row to ${who}, with ${response.status}`);
      }
    }

    const source = readFileSync(`app${entry}.${isPage ? "tsx" : "ts"}`, "utf8");
    const ask = async (as) => {
      const response = await http(path(victim.workspace, ids[0]), {
        as,
        method: source.includes("const POST") ? "POST" : "GET",
      });
      return {
        status: response.status,
        said: response.headers.get("location") ?? (isPage ? "" : await response.text()),
      };
    };
    const written = isPage ? /requireWorkspace\([^"]+"(\w+:[\w:]+)"/.exec(source)?.[1] : permissionIn(source);
    const permission = written ?? permissionNamed((await ask(nobody)).said);
    const isOff = async () => isPage && !/\[(?!workspace)/.test(entry) && (await ask(owner)).status === 404;
    if (!permission || (await isOff())) continue;
    for (const [who, as] of await justWithout(permission)) {
      const { status, said } = await ask(as);
      if (status !== 403 && !said.includes("/denied"))
        faults.push(`${entry} answers ${who}, without ${permission}, with ${status}`);
    }
  }
  expect(faults).toEqual([]);
  expect(await holdings()).toEqual(before);
});
