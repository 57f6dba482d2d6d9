// Every action, route and page of the build, aimed at one team's rows: by another tenant, by a member of both teams who is
// in the other, by a member who reaches only their own rows, by one whose role lacks the permission, and by the outsiders
// whom the team has let in.
import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { outsidersOf } from "@/supabase/tests/features";
import { gives } from "@/supabase/tests/intent";
import { holdingsOf, makeTenant } from "@/supabase/tests/probe";
import { everyRole } from "@/supabase/tests/reach";
import { addKey, insert, join, makeRole, newEmail, value } from "@/tests/support/data";
import { act, builtActions, builtPaths, http } from "../support/http";
import { addressOf, isForAnyone, segmentsOf } from "../support/paths";
import { anotherSession, makePerson } from "../support/people";

let victim, outsiders, ids, roles, grantable;

test.describe.configure({ mode: "default" });
test.beforeAll(async () => {
  victim = await makeTenant();
  outsiders = await outsidersOf(victim);
  // feature:inbox {
  // Or a job would mail these five minutes from now, and so change the victim's rows.
  await value(
    "update private.inbox_items set mail_id = gen_random_uuid() where workspace_id = $1 returning id",
    victim.workspace,
  );
  // feature:inbox }
  const rowIds = Object.values(victim.rows).flatMap(({ id }) => id ?? []);
  ids = [victim.id, victim.workspace, victim.sessionId, ...rowIds, await makeRole(victim.workspace, [], "Theirs")];
  [roles, grantable] = [await everyRole(), await value("select private.grantable_permissions()")];
});

/** Members other than the victim may come and go, and refusals are recorded. */
const holdings = (except = {}) =>
  holdingsOf(victim, {
    ...except,
    "public.memberships": "role <> 'owner'",
    "private.role_definitions": "name = 'Sweep'",
    ...Object.fromEntries(
      "public.audit_events private.audit_chains public.usage public.former_members private.last_workspaces"
        .split(" ")
        .map((name) => [name, true]),
    ),
  });

/** What the victim's rows could be found by in an entry's dynamic segments: any id, or a column of a segment's name. */
function keysFor(entry) {
  const names = segmentsOf(entry);
  const named = names.flatMap((name) => Object.values(victim.rows).flatMap((row) => row[name] ?? []));
  return names.length ? [...new Set([...ids, ...named.map((key) => encodeURIComponent(key))])] : [undefined];
}

const addressWith = (entry, workspace, key) =>
  addressOf(entry, { ...Object.fromEntries(segmentsOf(entry).map((name) => [name, key])), workspace });

/** Whether an answer holds something of the victim's, other than what was asked for. */
const leaks = (text, asked) =>
  ["Not for others", ...ids.slice(3).filter((id) => id !== victim.id && typeof id === "string")].some(
    (secret) => secret !== asked && text.includes(secret),
  );

const undeclaredEntries = () => [...builtPaths("page"), ...builtPaths("route")].filter((entry) => !isForAnyone(entry));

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
  test.setTimeout(60_000 + builtActions().length * ids.length * 200);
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

const DECLARE = "If it is meant to be public, list it under `forAnyone` in supabase/tests/features.";

test("no page or route shows a team's rows to another tenant, or opens to a role below its permission", async () => {
  test.setTimeout(60_000 + builtPaths("route").length * ids.length * 200);
  const owner = await anotherSession(victim);
  // Using a session moves its time of last use.
  const inUse = { "public.sessions": `id = '${owner.sessionId}'` };
  const [faults, before, stranger] = [[], await holdings(inUse), await makePerson()];
  const key = await addKey(stranger, await value("select key_scopes()"));
  const [nobody, inBoth, ownReader] = [await memberWith([]), await member("admin"), await ownOnly()];

  for (const entry of undeclaredEntries().filter((entry) => entry.includes("["))) {
    const isPage = entry.endsWith("/page");
    const path = (workspace, id) => addressWith(entry, workspace, id);
    const asStranger = (target, method) =>
      http(target, {
        as: stranger,
        method,
        headers: { authorization: `Bearer ${key.secret}`, "content-type": "application/json" },
        body: method === "GET" ? undefined : "{}",
      });
    // A segment such as [year] names no row, so its page may answer. It must then answer alike whatever is put there.
    const namesRow = entry.includes("[id]");
    const usual = namesRow ? undefined : (await asStranger(path(stranger.workspace), "GET")).status;
    const methods = ["GET"];
    for (const method of isPage ? [] : ["POST", "PATCH", "DELETE"])
      if ((await asStranger(path(victim.workspace, ids[0]), method)).status !== 405) methods.push(method);
    for (const id of keysFor(entry)) {
      for (const target of new Set([path(victim.workspace, id), ...(id ? [path(stranger.workspace, id)] : [])])) {
        for (const method of methods) {
          const response = await asStranger(target, method);
          const { status } = response;
          const isTheirs = entry.includes("[workspace]") && target === path(victim.workspace, id);
          // In their own workspace, a value such as "viewer" or 1 may well name something of theirs.
          const isUsual = status === usual || (entry.includes("[workspace]") && !ids.includes(id));
          const isRight = status >= 400 || (!namesRow && isUsual && !isTheirs && !leaks(await response.text(), id));
          if (!isRight || status >= 500)
            faults.push(`${method} ${entry} answers a stranger with ${status}. ${DECLARE}`);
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
        if (response.status >= 500 || (namesRow && isPage && response.status === 200) || leaks(text, id))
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
  expect(await holdings(inUse)).toEqual(before);
});

test("an outsider's token opens its own page and files, and nothing else", async () => {
  test.setTimeout(60_000 + outsiders.length * undeclaredEntries().length * 500);
  const [faults, before] = [[], await holdings()];
  // Middleware sends a visitor away from a workspace's pages, and its routes ask for a session before they read a query.
  const entries = undeclaredEntries().filter((entry) => !/\[workspace\]|^\/(\(app\)|admin|api\/v1)/.test(entry));
  for (const { name, secret, path, files } of outsiders)
    for (const entry of entries)
      for (const key of entry.includes("[id]") ? keysFor(entry).filter((id) => !files.includes(id)) : [secret]) {
        const target = `${addressWith(entry, victim.workspace, key)}?token=${secret}`;
        const response = await http(target);
        const text = await response.text();
        const isOpen = entry.includes("[id]") && response.status < 400;
        const shows =
          target === path ? ids.some((id) => text.includes(id) && !files.includes(id) && isNaN(id)) : leaks(text, key);
        if (isOpen || shows || response.status >= 500)
          faults.push(`${entry} answers the ${name} with ${response.status}`);
      }
  expect(faults).toEqual([]);
  expect(await holdings()).toEqual(before);
});
