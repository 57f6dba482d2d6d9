import * as openid from "openid-client";
import { z } from "zod";
import { msg } from "../i18n/marks.mjs";
import { checkUrl, fetchOutside } from "../security/outbound";
import { personOf, Unusable } from "./person";
import { addressesOf, type Asked, type OidcProvider } from "./provider";

export const DISCOVERY = "/.well-known/openid-configuration";
const GOOGLE = "https://accounts.google.com";

const url = (name: string) => z.string(msg("It has no {name}.", { name })).max(2000);
const list = z.array(z.string().max(100)).max(50).optional();
const metadataSchema = z.object({
  issuer: url("issuer"),
  authorization_endpoint: url("authorization_endpoint"),
  token_endpoint: url("token_endpoint"),
  jwks_uri: url("jwks_uri"),
  userinfo_endpoint: url("userinfo_endpoint").optional(),
  token_endpoint_auth_methods_supported: list,
  id_token_signing_alg_values_supported: list,
  authorization_response_iss_parameter_supported: z.boolean().optional(),
});

/** A provider from its discovery document. */
export function readOidcMetadata(text: string, clientId: string): OidcProvider {
  const { data: metadata, error } = metadataSchema.safeParse(JSON.parse(text));
  if (!metadata) throw new Error(error.issues[0]!.message);
  if (metadata.issuer.includes("{"))
    throw new Error(msg("Its issuer stands for many tenants. Give the address of your own."));
  for (const [name, value] of Object.entries(metadata)) if (/issuer|_endpoint$|_uri$/.test(name)) checkUrl(`${value}`);
  return { protocol: "oidc", issuer: metadata.issuer, clientId, metadata };
}

function client({ metadata, clientId }: OidcProvider, secret = "") {
  const methods = metadata.token_endpoint_auth_methods_supported ?? [];
  // Google is reported to refuse the escapes that the standard puts into a Basic header.
  const inBody =
    metadata.issuer === GOOGLE || (methods.includes("client_secret_post") && !methods.includes("client_secret_basic"));
  const made = new openid.Configuration(
    metadata,
    clientId,
    {},
    secret ? (inBody ? openid.ClientSecretPost : openid.ClientSecretBasic)(secret) : undefined,
  );
  made[openid.customFetch] = (address, options) => fetchOutside(address, options);
  // The outbound guard decides that: it insists on https, but for the hosts that the operator lists.
  openid.allowInsecureRequests(made);
  // Otherwise it would trust TLS, and leave the ID token's signature unchecked.
  openid.enableNonRepudiationChecks(made);
  return made;
}

export async function oidcUrl(
  team: string,
  provider: OidcProvider,
  { nonce, verifier, isFresh }: Asked,
  state: string,
) {
  return openid.buildAuthorizationUrl(client(provider), {
    redirect_uri: addressesOf(team).callback,
    scope: "openid email profile",
    state,
    nonce,
    code_challenge: await openid.calculatePKCECodeChallenge(verifier),
    code_challenge_method: "S256",
    ...(isFresh && { prompt: "login", max_age: "0" }),
  }).href;
}

/** The person whom the provider's redirect vouches for. */
export async function oidcPerson(
  team: string,
  provider: OidcProvider,
  secret: string,
  asked: Asked,
  query: URLSearchParams,
) {
  const connection = client(provider, secret);
  const tokens = await openid.authorizationCodeGrant(connection, new URL(`${addressesOf(team).callback}?${query}`), {
    pkceCodeVerifier: asked.verifier,
    expectedNonce: asked.nonce,
    // It is what found `asked`.
    expectedState: query.get("state")!,
  });
  const { sub, nonce, at_hash, ...token } = tokens.claims()!;
  const isBare = !token.email && provider.metadata.userinfo_endpoint;
  const claims = { ...token, ...(isBare && (await openid.fetchUserInfo(connection, tokens.access_token, sub))) };

  const person = personOf(sub, claims, Number(token.auth_time) * 1000);
  if (["false", "0"].includes(`${claims.email_verified}`) && !provider.acceptsUnverified)
    throw new Unusable(
      msg(
        "The provider has not verified the address. If only its administrators can set addresses, an owner can accept unverified ones under Connection.",
      ),
      person.claims,
    );
  // Anyone can make a personal Google account under their work address, and keep it when they leave.
  if (provider.issuer === GOOGLE && !claims.hd)
    throw new Unusable(msg("This is a personal Google account."), person.claims);
  return person;
}
