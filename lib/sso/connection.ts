import type { z } from "zod";
import { config } from "../config";
import { unwrap } from "../db/result";
import type { Json } from "../db/types";
import { AppError, invalidField } from "../errors";
import type { Scope } from "../guard/scope";
import { msg } from "../i18n/marks.mjs";
import { encrypt } from "../security/encryption";
import { fetchOutside } from "../security/outbound";
import { DISCOVERY, readOidcMetadata } from "./oidc";
import type { Provider } from "./provider";
import { getSettings } from "./queries";
import { describeCertificate, expiryOf, isCurrent, readSamlMetadata } from "./saml-metadata";
import type { connectionSchema } from "./schema";

type Given = z.infer<typeof connectionSchema>;

async function download(url: string) {
  const response = await fetchOutside(url, {}, { maxBytes: config.sso.metadataMaxBytes }).catch((error) => {
    throw error instanceof AppError
      ? error
      : invalidField("url", msg("That address could not be reached ({code}).", { code: error.code ?? error.name }));
  });
  if (response.ok) return response.text();
  const advice =
    response.status < 400
      ? msg("Give the address that it redirects to.")
      : msg("For an OpenID Connect issuer, give the client id too.");
  throw invalidField("url", `${msg("That address answered {status}.", { status: response.status })} ${advice}`);
}

/** The metadata, and the field that it came from. With a client id, an address may be the issuer's own. */
async function metadataOf({ url, metadata, file, clientId }: Given): Promise<[field: string, text: string]> {
  const upload = file && file.size > 0 && file;
  if ([url, metadata, upload].filter(Boolean).length !== 1)
    throw invalidField("url", msg("Give the metadata in one way: by its address, as a file, or pasted."));
  if (url)
    return ["url", await download(clientId && !url.includes(DISCOVERY) ? url.replace(/\/$/, "") + DISCOVERY : url)];
  return upload ? ["metadata", await upload.text()] : ["metadata", metadata!];
}

const store = ({ db, workspaceId }: Scope, version: number, provider: Provider, secret?: string) =>
  unwrap(
    db.rpc("sso_save_connection", {
      p_workspace_id: workspaceId,
      p_version: version,
      p_provider: provider as unknown as Json,
      p_secret: secret ? encrypt(secret, "private.sso_connections.secret", workspaceId) : undefined,
      p_expires_at: provider.protocol === "saml" ? expiryOf(provider) : undefined,
    }),
  );

export async function saveConnection(scope: Scope, given: Given) {
  const { connection, isRequired } = await getSettings(scope);
  const present = connection?.provider;
  const { version, url, metadata, file, clientSecret } = given;
  const clientId = given.clientId || (present?.protocol === "oidc" ? present.clientId : "");
  // A new secret alone.
  if (present?.protocol === "oidc" && clientSecret && !url && !metadata && !(file && file.size))
    return store(scope, version, { ...present, clientId }, clientSecret);

  const [field, text] = await metadataOf(given);
  if (/^\s*<(!doctype )?html/i.test(text)) throw invalidField(field, msg("This is a web page, not metadata."));
  let provider: Provider;
  try {
    provider = /^\s*\{/.test(text)
      ? readOidcMetadata(text, clientId)
      : readSamlMetadata(text, present?.protocol === "saml" ? present : undefined);
    if (/\\u0000|\\ud[89a-f]/.test(JSON.stringify(provider)))
      throw new Error("It holds a character that cannot be stored.");
  } catch (error) {
    throw invalidField(
      field,
      msg("This metadata cannot be used. {reason}", { reason: (error as Error).message.slice(0, 300) }),
    );
  }
  const isSameProvider = present?.protocol === provider.protocol && present.issuer === provider.issuer;
  // While SSO is required, the database refuses this outright.
  if (connection?.tested_at && !isSameProvider && !isRequired && !given.replace)
    throw new AppError(
      409,
      msg(
        'This is another provider, {name}. Saving it signs out everyone who came through the present one, and each must join their account again. To go ahead, tick "Replace the provider" and save again.',
        { name: provider.issuer.slice(0, 200) },
      ),
    );
  if (provider.protocol === "saml") return store(scope, version, { ...provider, ...(url && { metadataUrl: url }) });
  if (isSameProvider && present.protocol === "oidc" && present.acceptsUnverified) provider.acceptsUnverified = true;

  // OpenID Connect Discovery, 4.3: otherwise one host could pass for another's issuer.
  if (url && provider.issuer.replace(/\/$/, "") !== url.split(DISCOVERY)[0]!.replace(/\/$/, ""))
    throw invalidField(
      "url",
      msg("The document there names another issuer. Give the issuer's own address, or paste the document."),
    );
  if (!clientId) throw invalidField("clientId", msg("This is an OpenID Connect provider, so give the client id."));
  const isSameClient =
    present?.protocol === "oidc" &&
    present.clientId === clientId &&
    present.metadata.token_endpoint === provider.metadata.token_endpoint;
  // The stored secret is never sent to a new address, or whoever changed that could read it.
  if (!clientSecret && !(isSameClient && present.issuer === provider.issuer))
    throw invalidField("clientSecret", msg("Give the client secret."));
  return store(scope, version, provider, clientSecret);
}

const changedSince = () =>
  new AppError(409, msg("The connection was changed after you opened this page. Reload to see it."));

export async function acceptUnverified(scope: Scope, version: number, acceptsUnverified: boolean) {
  const provider = (await getSettings(scope)).connection?.provider;
  if (provider?.protocol !== "oidc") throw changedSince();
  await store(scope, version, { ...provider, acceptsUnverified });
}

export async function dropCertificate(scope: Scope, version: number, fingerprint: string) {
  const provider = (await getSettings(scope)).connection?.provider;
  if (provider?.protocol !== "saml") throw changedSince();
  const certificates = provider.certificates.filter((pem) => describeCertificate(pem).fingerprint !== fingerprint);
  if (!certificates.some(isCurrent))
    throw new AppError(409, msg("This is the last certificate that works. Add its successor first."));
  await store(scope, version, { ...provider, certificates });
}
