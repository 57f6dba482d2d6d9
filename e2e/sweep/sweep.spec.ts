// Every action and route of the production build, taken from its own manifests, so that a new one cannot be missed.
import { randomUUID } from "node:crypto";
import { request } from "node:http";
import { expect, test } from "@playwright/test";
import { asTenant } from "@/supabase/tests/probe";
import { addKey, addSession, sql, value } from "@/tests/support/data";
import { act, builtActions, builtPaths, http } from "../support/http";
import { isForAnyone, pathTo } from "../support/paths";
import { cookieFor, giveAuthenticator, makeAdmin } from "../support/people";
import { startTestStack, switchTo } from "../support/stack";

// The reviewed lists of what anyone on the internet is meant to reach. A feature declares its own under `forAnyone`.
const PUBLIC_ACTIONS =
  "signUp finishSignUp signIn signOut forgotPassword resetPassword requestSignInLink signInWithLink signInWithProvider passkeyChallenge signInWithPasskey undoEmailChange requestRecovery startRecovery finishRecovery cancelRecoveryWithCode cancelRecoveryWithPasskey takeBackWithCode takeBackWithPasskey joinAsNewUser setLanguage".split(
    " ",
  );
PUBLIC_ACTIONS.push("signInWithSso"); // feature:sso
const SECOND_STEP_ACTIONS = ["confirmCode", "confirmPasskey", "sendCode"];
const PUBLIC_ROUTES = [
  "GET /api/health",
  "GET /api/icon",
  "GET /api/robots",
  "GET /api/sitemap",
  "GET /api/social-image",
  "GET /.well-known/change-password",
  "GET /api/oauth/jwks",
  "GET /api/v1/openapi.json",
  "GET /.well-known/security.txt",
  "GET /.well-known/oauth-authorization-server",
  "GET /.well-known/oauth-protected-resource", // feature:mcp
  "GET /.well-known/oauth-protected-resource/api/mcp", // feature:mcp
];

const SECRETS = /\$2[ab]\$\d\d\$|eyJhbGciOiJFUzI1NiI|\b[\da-f]{64}\b|v1\.\w+\.[\w-]{16}\./;
const JUNK = ["\0", "x".repeat(300_000), ["a", "b"], new File(["x"], "x")];
// Counters and records of refusals, which a refused call is meant to change, and the note of where someone last was.
const MAY_CHANGE = [
  "rate_limits",
  "lockouts",
  "event_counts",
  "audit_events",
  "audit_chains",
  "workers",
  "last_workspaces",
];

test.describe.configure({ mode: "default" });
let stop, owner, outsiders, key, paths, operations;

test.beforeAll(async () => {
  stop = switchTo(await startTestStack({ RUN_WORKER: "false" }));
  owner = await asTenant(await makeAdmin());
  key = await addKey(owner, await value("select key_scopes()"));
  await giveAuthenticator(owner);
  paths = {};
  for (const entry of [...builtPaths("page"), ...builtPaths("route")]) paths[entry] = await pathTo(entry, owner);
  operations = (await (await http("/api/v1/openapi.json")).json()).paths;
  const withSession = async (sessionId) => ({ cookie: await cookieFor({ id: owner.id, sessionId }) });
  outsiders = {
    "signed out": undefined,
    revoked: await withSession(randomUUID()),
    pending: await withSession((await addSession(owner.id, { pending: "second_factor" })).sessionId),
  };
});
test.afterAll(() => stop());

async function everyRow() {
  const tables = await sql(
    "select format('%I.%I', schemaname, tablename) as name from pg_tables where schemaname in ('public', 'private') and tablename <> all ($1)",
    MAY_CHANGE,
  );
  const rows = [...tables, { name: "graphile_worker.jobs" }].map(
    ({ name }) => `select (to_jsonb(t) - 'last_seen_at' - 'address' - 'last_used_at')::text from ${name} t`,
  );
  return sql(`${rows.join(" union all ")} order by 1`);
}

/** Runs a sweep that reports its faults, and fails on those and on any changed row. */
const sweep = (title, run) =>
  test(title, async () => {
    test.slow();
    const [faults, before] = [[], await everyRow()];
    await run(async (what, isRight, status, text) => {
      if (!isRight || status >= 500 || SECRETS.test(text))
        faults.push(`${what}: ${status} ${SECRETS.exec(text) ?? text.slice(-150)}`);
    });
    expect(faults).toEqual([]);
    expect(await everyRow()).toEqual(before);
  });

sweep("every action is made by the guard, and refuses outsiders, other origins and malformed input", async (check) => {
  expect(builtActions().length).toBeGreaterThan(PUBLIC_ACTIONS.length);
  for (const { name } of builtActions()) {
    await sql("delete from private.rate_limits");
    async function call(what, fields, options, isRight) {
      const result = await act(name, { workspace: owner.workspace, ...fields }, options);
      await check(`${name} ${what}`, isRight(result), result.status, result.text);
      return result;
    }
    // Only the guard answers an unknown field in these words.
    const isParsed = ({ fields }) => fields?.unknown === 'There is no field named "unknown".';
    const isRefused = ({ status }) => status >= 400;

    for (const [who, as] of Object.entries(outsiders)) {
      const isOpen =
        PUBLIC_ACTIONS.includes(name) || isForAnyone(name) || (who === "pending" && SECOND_STEP_ACTIONS.includes(name));
      await call(who, { unknown: "x" }, { as }, isOpen ? isParsed : ({ status }) => status === 401);
    }
    await call(
      "from another origin",
      {},
      { as: owner, headers: { origin: "https://other.test" } },
      ({ status }) => status === 403,
    );
    await call("oversized", { body: "x".repeat(1_100_000) }, { as: owner }, ({ status }) => status === 413);
    await call("undecodable", {}, { as: owner, body: "[{" }, isRefused);

    const { unknown, ...required } =
      (await call("as its owner", { unknown: "x" }, { as: owner }, isParsed)).fields ?? {};
    for (const [index, junk] of Object.keys(required).length ? JUNK.entries() : []) {
      await call(
        `with junk ${index}`,
        Object.fromEntries(Object.keys(required).map((field) => [field, junk])),
        { as: owner },
        isRefused,
      );
    }
  }
});

sweep("every route is made by the guard, and refuses outsiders, other origins and malformed input", async (check) => {
  for (const entry of builtPaths("route")) {
    const path = paths[entry];
    await sql("delete from private.rate_limits");
    for (const method of ["GET", "POST", "PUT", "PATCH", "DELETE"]) {
      async function call(what, { query = "", ...options }) {
        const response = await http(path + query, { method, ...options });
        const isGuarded =
          response.status === 405 || response.headers.get("content-security-policy")?.includes("sandbox");
        const mayPass =
          PUBLIC_ROUTES.includes(`${method} ${path}`) ||
          isForAnyone(entry) ||
          (method === "GET" && what === "with a junk query");
        await check(
          `${method} ${path} ${what}`,
          isGuarded && (response.status >= 400 || mayPass),
          response.status,
          await response.text(),
        );
        return response.status;
      }
      if ((await call("signed out", {})) === 405) continue;
      for (const who of ["revoked", "pending"]) await call(who, { as: outsiders[who] });
      const asOwner = {
        as: owner,
        headers: { authorization: `Bearer ${key.secret}`, "content-type": "application/json" },
      };
      await call("with a junk query", { ...asOwner, query: "?cursor=%00&q=%00&format=%00&row=%00" });
      if (method === "GET") continue;
      await call("from another origin", { as: owner, headers: { origin: "https://other.test" } });
      // These take no body, so there is none to get wrong.
      const operation =
        operations[entry.replace(/^\/api\/v1|\/route$/g, "").replace("[id]", "{id}")]?.[method.toLowerCase()];
      if (method === "DELETE" || (operation && !operation.requestBody)) continue;
      for (const body of ["{", "null", '{"title":"\\u0000"}', Buffer.from([0xff]), "x".repeat(1_100_000)])
        await call(`with ${body.slice(0, 9)}`, { ...asOwner, body });
    }
  }
});

sweep("no page shows a secret, fails on a junk query, or opens to an outsider", async (check) => {
  const junk = `?${["q", "cursor", "token", "next", "code", "version", "actor", "from", "error", "invited"].map((name) => `${name}=%00%ff'`).join("&")}`;
  for (const entry of builtPaths("page")) {
    for (const [as, query] of [[owner, ""], [owner, junk], ...Object.values(outsiders).map((as) => [as, ""])]) {
      const response = await http(paths[entry] + query, { as });
      const text = await response.text();
      const isClosed = !/^\/(\(app\)|admin)/.test(entry) || response.status !== 200;
      await check(
        `${entry} ${query}`,
        as === owner || isForAnyone(entry) || (isClosed && !text.includes("Not for others")),
        response.status,
        text,
      );
    }
  }
});

test("TRACE is not answered, and no folder or repository is served", async () => {
  const trace = await new Promise((resolve) =>
    request(process.env.APP_URL, { method: "TRACE" }, (response) => resolve(response.resume().statusCode)).end(),
  );
  expect(trace).toBeGreaterThanOrEqual(400);
  for (const path of ["/.git/config", "/.env", "/_next/static/chunks", "/server.js"])
    expect((await http(path)).status, path).toBe(404);
});
