// Who a client says that it is, and where it may be answered. Nothing here is verified but a document's address.
import { z } from "zod";
import { refuse } from "../api/oauth";
import { config } from "../config";
import { unwrap } from "../db/result";
import { service } from "../db/service";
import { env } from "../env";
import { isLoopback } from "../env-schema";
import { AppError } from "../errors";
import { isId } from "../fields";
import { readJson } from "../guard/body";
import { msg } from "../i18n/marks.mjs";
import { fetchOutside } from "../security/outbound";

const { clientMaxBytes: maxBytes, clientTimeoutMs: timeoutMs } = config.mcp;

export interface Client {
  name?: string | null;
  redirect_uris: string[];
}

/** An address with nothing in it that a person or a parser could misread: no name or password, fragment or backslash. */
function plainUrl(text: string) {
  const url = /^https?:\/\/[!-~]{1,1000}$/.test(text) && !/[#\\]/.test(text) ? URL.parse(text) : null;
  return url?.username || url?.password ? null : url;
}

function isSafeRedirect(text: string) {
  const url = plainUrl(text);
  return Boolean(url && (url.protocol === "https:" || isLoopback(url)));
}

// A program on someone's own machine listens on whichever port is free (RFC 8252).
const portless = (uri: string) => uri.replace(/^(http:\/\/(?:localhost|127\.0\.0\.1|\[::1\])):\d+(?=[/?]|$)/, "$1");

export const mayReturnTo = ({ redirect_uris }: Client, uri: string) =>
  isSafeRedirect(uri) && redirect_uris.some((own) => portless(own) === portless(uri));

const NO_REDIRECT = "redirect_uris must list 1 to 20 addresses that are https, or http on localhost, with no fragment.";

const metadataSchema = z.object(
  {
    // Invisible characters could reorder or hide the words around it.
    client_name: z
      .string("client_name must be text.")
      .transform((name) => [...name.replace(/[\p{C}\s]+/gu, " ").trim()].slice(0, 60).join(""))
      .nullish(),
    // Some clients list a scheme of their own beside an address that we can use.
    redirect_uris: z
      .array(z.string(NO_REDIRECT), NO_REDIRECT)
      .max(20, NO_REDIRECT)
      .transform((uris) => uris.filter(isSafeRedirect))
      .refine((uris) => uris.length > 0, NO_REDIRECT),
  },
  msg("The metadata must be a JSON object."),
);

/** RFC 7591. Every client is public, whatever it asks to be, and the answer says what was kept. */
export async function registerClient(request: Request) {
  const body = await readJson(request, maxBytes).catch((error) => error);
  if (body instanceof AppError) return refuse("invalid_client_metadata", body.message);
  const { data, error } = metadataSchema.safeParse(body);
  if (error) {
    const { message } = error.issues[0]!;
    return refuse(message === NO_REDIRECT ? "invalid_redirect_uri" : "invalid_client_metadata", message);
  }
  const client_name = data.client_name || undefined;
  const client_id = await unwrap(
    service().rpc("mcp_register", { p_name: client_name, p_redirect_uris: data.redirect_uris }),
  );
  const registered = {
    client_id,
    client_id_issued_at: Math.floor(Date.now() / 1000),
    client_name,
    redirect_uris: data.redirect_uris,
    token_endpoint_auth_method: "none",
    grant_types: ["authorization_code", "refresh_token"],
    response_types: ["code"],
  };
  return Response.json(registered, { status: 201 });
}

const documentSchema = metadataSchema.extend({
  client_id: z.string(msg("It has no client_id.")),
  token_endpoint_auth_method: z.string().default("none"),
  token_endpoint_auth_methods_supported: z.array(z.string()).default([]),
});

const unusable = (why: string) =>
  new AppError(400, msg("The app's metadata document cannot be used. {reason}", { reason: why }));

/** What the host says of the client, or else why it said nothing. A refusal means that it answered, and has no good document. */
async function readDocument(id: string): Promise<Client | string> {
  const response = await fetchOutside(id, { headers: { accept: "application/json" } }, { maxBytes, timeoutMs }).catch(
    (error) => (error instanceof AppError ? Promise.reject(unusable(error.message)) : null),
  );
  if (!response) return msg("Its host did not answer.");
  const answered = msg("Its host answered {status}.", { status: response.status });
  // A firewall in front of the host answers 403 or 429.
  if (response.status >= 500 || [403, 408, 429].includes(response.status)) return answered;
  if (response.status !== 200) throw unusable(answered);
  const { data, error } = documentSchema.safeParse(await response.json().catch(() => null));
  if (error) throw unusable(error.issues[0]!.message);
  if (data.client_id !== id) throw unusable(msg("Its client_id is not its own address."));
  if (![data.token_endpoint_auth_method, ...data.token_endpoint_auth_methods_supported].includes("none"))
    throw unusable(msg("Only public clients are served, whose token_endpoint_auth_method is none."));
  return { name: data.client_name, redirect_uris: data.redirect_uris };
}

/** A client whose id is the address of its metadata. That is fetched for each request, and a copy serves only in an outage. */
async function fetchClient(id: string): Promise<Client> {
  if (!env().MCP_CLIENT_DOCUMENTS) throw unusable(msg("This server takes only clients that register."));
  const url = plainUrl(id);
  if (url?.href !== id || url.pathname === "/") throw unusable(msg("Its address must be a plain URL, with a path."));
  const keep = (client?: Client) =>
    unwrap(service().rpc("mcp_keep_document", { p_url: id, p_client: client && { ...client } }));

  const read = await readDocument(id).catch(async (error) => {
    await keep(undefined);
    throw error;
  });
  if (typeof read !== "string") return keep(read).then(() => read);
  const kept = await unwrap(service().rpc("mcp_kept_document", { p_url: id, p_seconds: config.mcp.documentSeconds }));
  if (!kept) throw unusable(read);
  return kept as unknown as Client;
}

export const findRegistered = async (id: string) =>
  isId(id) ? unwrap(service().rpc("mcp_find_client", { p_id: id }).maybeSingle()) : null;

export async function findClient(id = ""): Promise<Client> {
  const client = await (/^https?:/.test(id) ? fetchClient(id) : findRegistered(id));
  if (!client) throw new AppError(400, msg("We do not know this app. Remove this server from it, then add it again."));
  return client;
}
