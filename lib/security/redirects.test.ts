import { Auth, skipCSRFCheck } from "@auth/core";
import { expect, test } from "vitest";
import { serve } from "@/tests/stand-ins/server";
import { isBreached } from "../auth/passwords/breaches";
import { oauthProviders } from "../auth/providers";
import { verifyIdToken } from "../auth/providers/id-token";
import { Db } from "../db/client";
import { fetchOutside, postOutside } from "./outbound";

test("the clients for webhooks, providers, the breach check and the Data API follow no redirect", async ({
  onTestFinished,
}) => {
  const paths = [];
  const { url, stop } = await serve((_request, { pathname }) => {
    paths.push(pathname);
    return pathname === "/moved" ? Response.json({}) : Response.redirect(`${url}/moved`, 307);
  });
  onTestFinished(stop);
  Object.assign(process.env, {
    WEBHOOK_ALLOWED_HOSTS: "127.0.0.1",
    SUPABASE_URL: url,
    BREACH_CHECK: "true",
    BREACH_CHECK_URL: url,
    AUTH_OIDC_ID: "app",
    AUTH_OIDC_SECRET: "secret",
    AUTH_OIDC_ISSUER: url,
    AUTH_GITHUB_ID: "app",
    AUTH_GITHUB_SECRET: "secret",
    AUTH_GITHUB_ENTERPRISE_URL: url,
  });
  const providers = oauthProviders();
  const settings = { secret: process.env.AUTH_SECRET, trustHost: true, skipCSRFCheck, logger: { error() {} } };

  const clients = {
    webhooks: () => postOutside(url, { headers: {}, body: "{}", timeoutMs: 5000 }),
    "a URL that a user gave": () => fetchOutside(url),
    "the breach check": () => isBreached("any password"),
    "Data API": async () => new Db("key", async () => "token").rpc("health"),
    discovery: () =>
      Auth(new Request(`${process.env.APP_URL}/auth/signin/oidc`, { method: "POST" }), { ...settings, providers }),
    "an issuer's keys": () => verifyIdToken("oidc", `${btoa('{"alg":"ES256"}')}.e30.x`),
    GitHub: () => providers.find(({ id }) => id === "github").options.userinfo.request({ tokens: {} }),
  };
  for (const [name, call] of Object.entries(clients)) {
    paths.length = 0;
    await call().catch(() => {});
    expect([paths.length > 0, paths.includes("/moved")], name).toEqual([true, false]);
  }
});
