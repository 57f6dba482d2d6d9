import { X509Certificate } from "node:crypto";
import { config } from "../config";
import { msg } from "../i18n/marks.mjs";
import { checkUrl } from "../security/outbound";
import type { SamlProvider } from "./provider";
import { anywhere, at, rootOf } from "./xml";

const MAX_CERTIFICATES = 5;

export function describeCertificate(pem: string) {
  const { fingerprint256, validTo } = new X509Certificate(pem);
  return { fingerprint: fingerprint256, expiresAt: new Date(validTo).toISOString() };
}

export const isCurrent = (pem: string) => Date.parse(describeCertificate(pem).expiresAt) > Date.now();

/** When the last of them expires. */
export const expiryOf = ({ certificates }: SamlProvider) =>
  certificates
    .map((pem) => describeCertificate(pem).expiresAt)
    .sort()
    .at(-1);

export const expiresSoon = (provider: SamlProvider) =>
  Date.parse(expiryOf(provider)!) < Date.now() + Math.max(...config.sso.warningDays) * 86_400_000;

function certificateOf(encoded: string) {
  let certificate;
  try {
    certificate = new X509Certificate(Buffer.from(encoded.replace(/-----[^-]*-----/g, ""), "base64"));
  } catch (cause) {
    throw new Error(msg("A certificate cannot be read."), { cause });
  }
  const { asymmetricKeyType: type, asymmetricKeyDetails: details } = certificate.publicKey;
  if (type !== "rsa" || details!.modulusLength! < 2048)
    throw new Error(msg("A certificate's key must be RSA, of 2048 bits or more."));
  return certificate.toString();
}

function fromMetadata(xml: string): SamlProvider {
  const entities = anywhere(rootOf(xml), "EntityDescriptor").filter((entity) => at(entity, "IDPSSODescriptor").length);
  const [entity, issuer] = [entities[0], entities[0]?.attributes.entityID];
  if (!entity || !issuer || entities.length > 1)
    throw new Error(msg("It must describe one identity provider, and describes {count}.", { count: entities.length }));
  const signInUrl = at(entity, "IDPSSODescriptor/SingleSignOnService").find(({ attributes }) =>
    attributes.Binding?.endsWith(":HTTP-Redirect"),
  )?.attributes.Location;
  if (!signInUrl)
    throw new Error(
      msg(
        'It has no address for signing in by HTTP-Redirect. Turn that binding on at the provider: in JumpCloud, tick "Declare Redirect Endpoint".',
      ),
    );
  // Keycloak says so whatever the client's own setting is, so it is no reason to refuse.
  const wantsSigned = /^(true|1)$/.test(at(entity, "IDPSSODescriptor")[0]!.attributes.WantAuthnRequestsSigned ?? "");
  const certificates = at(entity, "IDPSSODescriptor/KeyDescriptor")
    .filter(({ attributes }) => attributes.use !== "encryption")
    .flatMap((key) => at(key, "KeyInfo/X509Data/X509Certificate").slice(0, 1))
    .map(({ text }) => certificateOf(text));
  return {
    protocol: "saml",
    issuer,
    signInUrl: checkUrl(signInUrl).url.href,
    certificates,
    ...(wantsSigned && { wantsSignedRequests: true }),
  };
}

/** A provider from its metadata, or the present one with one more certificate. The same provider keeps those that it had. */
export function readSamlMetadata(text: string, present?: SamlProvider): SamlProvider {
  const isCertificate = text.trimStart().startsWith("-----BEGIN CERTIFICATE");
  if (isCertificate && !present)
    throw new Error(msg("This is a certificate alone. Give the provider's metadata first."));
  const given = isCertificate ? { ...present!, certificates: [certificateOf(text)] } : fromMetadata(text);
  if (!given.certificates.some(isCurrent)) throw new Error(msg("It has no signing certificate that has not expired."));
  const kept = present?.issuer === given.issuer ? present.certificates : [];
  const certificates = [...new Set([...given.certificates, ...kept])].filter(isCurrent);
  if (certificates.length > MAX_CERTIFICATES)
    throw new Error(msg("A connection can have {max} certificates. Remove one first.", { max: MAX_CERTIFICATES }));
  return { ...given, certificates };
}
