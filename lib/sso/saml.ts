import { generateServiceProviderMetadata, SAML, ValidateInResponseTo } from "@node-saml/node-saml";
import { config } from "../config";
import { msg } from "../i18n/marks.mjs";
import { personOf, Unusable } from "./person";
import { addressesOf, type Asked, type SamlProvider } from "./provider";
import { isCurrent } from "./saml-metadata";
import { anywhere, at, nameOf, rootOf } from "./xml";

const idOf = ({ nonce }: Asked) => `_${nonce}`;

function client(team: string, { issuer, signInUrl, certificates }: SamlProvider, asked: Asked) {
  const { entityId, acs } = addressesOf(team);
  const idpCert = certificates.filter(isCurrent);
  if (!idpCert.length) throw new Error(msg("Every certificate of the provider has expired."));
  return new SAML({
    issuer: entityId,
    audience: entityId,
    callbackUrl: acs,
    entryPoint: signInUrl,
    idpIssuer: issuer,
    idpCert,
    // Either signature covers the assertion, and the library insists on one of them.
    wantAuthnResponseSigned: false,
    wantAssertionsSigned: false,
    // Its defaults would ask for a password and for an address as the id.
    disableRequestedAuthnContext: true,
    identifierFormat: null,
    forceAuthn: asked.isFresh,
    acceptedClockSkewMs: 120_000,
    generateUniqueId: () => idOf(asked),
    validateInResponseTo: ValidateInResponseTo.always,
    // Postgres has already given up this request for its one answer, so it is the only one that is known here.
    cacheProvider: {
      saveAsync: async () => null,
      getAsync: async (id) => (id === idOf(asked) ? new Date().toISOString() : null),
      removeAsync: async (id) => id,
    },
  });
}

export const ownMetadata = (team: string) =>
  generateServiceProviderMetadata({
    issuer: addressesOf(team).entityId,
    callbackUrl: addressesOf(team).acs,
    identifierFormat: "urn:oasis:names:tc:SAML:2.0:nameid-format:persistent",
    wantAssertionsSigned: true,
  });

export const samlUrl = (team: string, provider: SamlProvider, asked: Asked, state: string) =>
  client(team, provider, asked).getAuthorizeUrlAsync(state, undefined, {});

/** Whether it answers no request, as when someone clicks our tile at their provider. */
export const isUnasked = (encoded: string) => !Buffer.from(encoded, "base64").includes("InResponseTo=");

/** What can be refused before any signature is looked at. */
function checkEnvelope(encoded: string, acs: string) {
  const bytes = Buffer.from(encoded, "base64");
  const most = config.sso.responseMaxBytes;
  if (bytes.length > most) throw new Error(msg("The response is larger than {max} KB.", { max: most / 1024 }));
  const response = rootOf(bytes.toString());
  if (nameOf(response) !== "Response") throw new Error(msg("It is not a SAML response."));
  if ((response.attributes.Destination ?? acs) !== acs)
    throw new Error(msg("Its destination is not {url}.", { url: acs }));
  if (anywhere(response, "EncryptedAssertion").length)
    throw new Error(msg("The assertion is encrypted. Turn that off at the provider."));
  if (anywhere(response, "Assertion").length > 1) throw new Error(msg("It has more than one assertion."));
  const methods = ["SignatureMethod", "DigestMethod"].flatMap((name) => anywhere(response, name));
  if (methods.some(({ attributes }) => !/sha(256|384|512)/.test(attributes.Algorithm ?? "")))
    throw new Error(msg("It is signed with SHA-1. Choose SHA-256 at the provider."));
}

/** The person whom a response vouches for. Everything is read from what the signature covers. */
export async function samlPerson(team: string, provider: SamlProvider, asked: Asked, encoded: string) {
  const { acs } = addressesOf(team);
  checkEnvelope(encoded, acs);
  const { profile } = await client(team, provider, asked).validatePostResponseAsync({ SAMLResponse: encoded });
  if (!profile) throw new Error(msg("The provider signed nobody in."));

  const assertion = rootOf(profile.getAssertionXml!());
  // The library only warns of these.
  const isOurs = at(assertion, "Subject/SubjectConfirmation")
    .filter(({ attributes }) => attributes.Method === "urn:oasis:names:tc:SAML:2.0:cm:bearer")
    .flatMap((confirmation) => at(confirmation, "SubjectConfirmationData"))
    .some(
      ({ attributes }) =>
        attributes.Recipient === acs && attributes.InResponseTo === idOf(asked) && attributes.NotOnOrAfter,
    );
  if (!isOurs)
    throw new Error(msg("The assertion's recipient is not {url}, or it does not name this request.", { url: acs }));

  const stated = Date.parse(at(assertion, "AuthnStatement")[0]?.attributes.AuthnInstant ?? "");
  const person = personOf(profile.nameID, (profile.attributes ?? {}) as Record<string, unknown>, stated);
  if (profile.nameIDFormat?.endsWith(":transient"))
    throw new Unusable(
      msg("The Name ID is transient, so it would be another at each sign-in. Choose a persistent one."),
      person.claims,
    );
  return person;
}
