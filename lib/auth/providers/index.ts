import { decodeJwt } from "jose";
import type { OAuthConfig } from "next-auth/providers";
import GitHub from "next-auth/providers/github";
import Google from "next-auth/providers/google";
import MicrosoftEntraID from "next-auth/providers/microsoft-entra-id";
import { env } from "../../env";
import { term } from "../../i18n/marks.mjs";
import type { Translate } from "../../i18n/types";
import { userAgent } from "../../user-agent";

type Claims = Record<string, unknown>;
const ALL_CHECKS: ("pkce" | "state" | "nonce")[] = ["pkce", "state", "nonce"];

// Cognito sends the flag as "true", and Microsoft as "1".
const YES: unknown[] = [true, "true", "1", 1];

// An address is passed on only if the provider vouches for it. A subject is unique only within its issuer.
const person = (id: string, name: unknown, email: unknown, isVerified: unknown) => ({
  id,
  name: typeof name === "string" ? name : null,
  email: YES.includes(isVerified) && typeof email === "string" ? email : null,
});

function gitHub(clientId: string, clientSecret?: string, baseUrl?: string) {
  const api = baseUrl ? `${baseUrl}/api/v3` : "https://api.github.com";
  // NextAuth's own lookup takes the profile's address, whether or not it is verified.
  async function request({ tokens }: { tokens: { access_token?: string } }) {
    const headers = {
      Authorization: `Bearer ${tokens.access_token}`,
      "User-Agent": userAgent(),
    };
    const [user, emails] = await Promise.all(
      ["user", "user/emails"].map(async (path) => {
        const response = await fetch(`${api}/${path}`, {
          headers,
          redirect: "error",
          signal: AbortSignal.timeout(8000),
        });
        if (!response.ok) throw new Error(`GitHub answered ${response.status} for /${path}.`);
        return response.json();
      }),
    );
    const primary = (emails as Claims[]).find((address) => address.primary);
    return { ...user, email: primary?.email, verified: primary?.verified };
  }
  return GitHub({
    clientId,
    clientSecret,
    enterprise: { baseUrl },
    checks: ["pkce", "state"],
    userinfo: { url: `${api}/user`, request },
    profile: (user) => person(`${api} ${user.id}`, user.name ?? user.login, user.email, user.verified),
  });
}

/** The providers that are configured. */
export function oauthProviders() {
  const settings = env();
  const providers = [
    settings.AUTH_GOOGLE_ID &&
      Google({
        clientId: settings.AUTH_GOOGLE_ID,
        clientSecret: settings.AUTH_GOOGLE_SECRET,
        checks: ALL_CHECKS,
        profile: (claims) => person(claims.sub, claims.name, claims.email, claims.email_verified),
      }),
    settings.AUTH_GITHUB_ID &&
      gitHub(settings.AUTH_GITHUB_ID, settings.AUTH_GITHUB_SECRET, settings.AUTH_GITHUB_ENTERPRISE_URL),
    settings.AUTH_MICROSOFT_ID && {
      ...MicrosoftEntraID({
        clientId: settings.AUTH_MICROSOFT_ID,
        clientSecret: settings.AUTH_MICROSOFT_SECRET,
        issuer: settings.AUTH_MICROSOFT_ISSUER,
        authorization: { params: { scope: "openid profile email" } },
        checks: ALL_CHECKS,
        // A tenant's admin can type any address into `email`. The optional claim xms_edov says that its domain is theirs.
        profile: ({ iss, sub, name, email, ...rest }) =>
          person(`${iss} ${sub}`, name, email, (rest as Claims).xms_edov),
      }),
      name: "Microsoft",
    },
    settings.AUTH_OIDC_ID && {
      id: "oidc",
      type: "oidc",
      name: settings.AUTH_OIDC_NAME,
      issuer: settings.AUTH_OIDC_ISSUER,
      clientId: settings.AUTH_OIDC_ID,
      clientSecret: settings.AUTH_OIDC_SECRET,
      checks: ALL_CHECKS,
      // The ID token is still checked. The claims come from the userinfo endpoint, where the standard puts them.
      idToken: false,
      profile(claims: Claims, { id_token }: { id_token?: string }) {
        // Some issuers put the address in the ID token alone. An address and its flag are never taken from different places.
        const token: Claims = id_token ? decodeJwt(id_token) : {};
        const isSilent = !claims.email || (claims.email_verified === undefined && claims.email === token.email);
        const { email, email_verified } = isSilent ? token : claims;
        return person(`${settings.AUTH_OIDC_ISSUER} ${claims.sub}`, claims.name ?? token.name, email, email_verified);
      },
    },
  ];
  return providers.filter(Boolean) as OAuthConfig<Claims>[];
}

export const providerChoices = (t?: Translate) =>
  // Any other name is a brand.
  oauthProviders().map(({ id, name }) => ({ id, name: t && name === term("single sign-on") ? t.term(name) : name }));
