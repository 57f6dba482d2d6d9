// What the two protocols have in common.
import type { ServerMetadata } from "openid-client";
import { appUrl } from "../security/origin";

export interface SamlProvider {
  protocol: "saml";
  issuer: string;
  signInUrl: string;
  /** In PEM. An answer may be signed under any that has not expired. */
  certificates: string[];
  /** Where the metadata came from, if it was given by its address. It is read daily for new certificates. */
  metadataUrl?: string;
  /** Whether the metadata asks for signed requests, which we do not send. */
  wantsSignedRequests?: boolean;
}

export interface OidcProvider {
  protocol: "oidc";
  issuer: string;
  clientId: string;
  metadata: ServerMetadata;
  /** Whether `email_verified: false` is overlooked. The address must be at a verified domain either way. */
  acceptsUnverified?: boolean;
}

export type Provider = SamlProvider | OidcProvider;

/** What is kept while a person is away at the provider. */
export interface Asked {
  next: string;
  /** Whether the provider must ask who they are again, even if it knows. */
  isFresh: boolean;
  nonce: string;
  verifier: string;
  tester?: string;
}

/** Whom a provider has vouched for. `claims` is all that it sent, for the page of a test. */
export interface Person {
  subject: string;
  email: string;
  name: string;
  /** When they last proved who they are to the provider, which may have answered from its own session. */
  provedAt: string;
  claims?: Record<string, string>;
}

/** That, or why the provider's answer was refused. */
export type Arrival = Partial<Person> & { problem?: string; status?: number };

/** Each team has its own addresses, so an answer that was meant for one is no good at another. */
export function addressesOf(team: string) {
  const at = (path: string) => appUrl(`/api/sso/${team}/${path}`);
  return {
    entityId: at("metadata"),
    acs: at("acs"),
    callback: at("callback"),
    start: at("start"),
    finish: at("finish"),
  };
}

export const settingsPath = (team: string) => `/w/${team}/settings/sso`;
