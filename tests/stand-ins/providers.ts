import { createHash, generateKeyPairSync, randomUUID } from "node:crypto";
import { text } from "node:stream/consumers";
import Provider from "oidc-provider";
import { html, serve } from "./server";

// At both providers a person signs in by typing their address. One that starts with "unverified" is just that.
// For one that starts with "token", the issuer has the claims in the ID token alone, and its flag as text.
// For one that starts with "forged", that token has a wrong signature.
const LOGIN_FORM = '<form method="post"><input name="login"></form>';
const isVerified = (email) => !email.startsWith("unverified");

/** A real OpenID Connect server that requires PKCE. */
export async function startOidc(appUrl, path = "/api/auth/callback/oidc") {
  const { url, server, stop } = await serve();
  const client = { client_id: "app", client_secret: randomUUID(), redirect_uris: [appUrl + path] };
  const provider = new Provider(url, {
    clients: [client],
    jwks: { keys: [generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ format: "jwk" })] },
    cookies: { keys: [randomUUID()] },
    ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
    claims: { email: ["email", "email_verified"], profile: ["name"] },
    conformIdTokenClaims: false,
    pkce: { required: () => true },
    // Its own pages load a font from outside.
    features: { devInteractions: { enabled: false } },
    findAccount: (_context, sub) => ({
      accountId: sub,
      claims(use) {
        const isOdd = sub.startsWith("token");
        if (isOdd !== (use === "id_token")) return { sub };
        return { sub, name: "OIDC user", email: sub, email_verified: isOdd ? "true" : isVerified(sub) };
      },
    }),
  });
  provider.use(async (context, next) => {
    await next();
    const [header, claims, signature] = context.body?.id_token?.split(".") ?? [];
    if (claims && JSON.parse(Buffer.from(claims, "base64url")).sub.startsWith("forged"))
      context.body.id_token = [
        header,
        claims,
        Buffer.from(signature, "base64url").reverse().toString("base64url"),
      ].join(".");
  });
  const protocol = provider.callback();
  server.on("request", async (request, response) => {
    if (!request.url.startsWith("/interaction/")) return protocol(request, response);
    if (request.method === "GET")
      return response.setHeader("content-type", "text/html").end(await html(LOGIN_FORM).text());
    const accountId = new URLSearchParams(await text(request)).get("login");
    const grant = new provider.Grant({ accountId, clientId: client.client_id });
    grant.addOIDCScope("openid email profile");
    await provider.interactionFinished(request, response, {
      login: { accountId },
      consent: { grantId: await grant.save() },
    });
  });
  return {
    stop,
    env: { AUTH_OIDC_ID: client.client_id, AUTH_OIDC_SECRET: client.client_secret, AUTH_OIDC_ISSUER: url },
  };
}

/** GitHub's web application flow and its two user endpoints, as docs.github.com describes them. */
export async function startGitHub() {
  const grants = new Map();
  const { url, stop } = await serve(async (request, { pathname, searchParams }) => {
    if (pathname === "/login/oauth/authorize") {
      if (request.method === "GET") return html(LOGIN_FORM);
      const code = randomUUID();
      grants.set(code, {
        email: (await request.formData()).get("login"),
        challenge: searchParams.get("code_challenge"),
      });
      return Response.redirect(
        `${searchParams.get("redirect_uri")}?${new URLSearchParams({ code, state: searchParams.get("state") })}`,
      );
    }
    if (pathname === "/login/oauth/access_token") {
      const form = await request.formData();
      const proof = createHash("sha256")
        .update(form.get("code_verifier") ?? "")
        .digest("base64url");
      if (grants.get(form.get("code"))?.challenge !== proof) return Response.json({ error: "bad_verification_code" });
      return Response.json({ access_token: form.get("code"), token_type: "bearer", scope: "read:user,user:email" });
    }
    if (!request.headers.has("user-agent")) return new Response("A User-Agent is required.", { status: 403 });
    const { email } = grants.get(request.headers.get("authorization")?.split(" ")[1]) ?? {};
    if (!email) return Response.json({ message: "Bad credentials" }, { status: 401 });
    if (pathname === "/api/v3/user/emails")
      return Response.json([{ email, primary: true, verified: isVerified(email), visibility: "public" }]);
    return Response.json({
      id: createHash("sha256").update(email).digest().readUInt32BE(),
      login: "test-login",
      name: null,
      email,
    });
  });
  return { stop, env: { AUTH_GITHUB_ID: "app", AUTH_GITHUB_SECRET: randomUUID(), AUTH_GITHUB_ENTERPRISE_URL: url } };
}
