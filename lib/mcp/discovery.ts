// How a client that was given only the server's address finds its way in.
import { keyScopes } from "../api/queries";
import { config } from "../config";
import { env } from "../env";
import type { PublicScope } from "../guard/scope";
import { appUrl } from "../security/origin";

/** The server's path, and so the audience of its tokens. public.mcp_approve() repeats it. */
export const MCP_PATH = "/api/mcp";

/** The `WWW-Authenticate` of a 401. */
export const challenge = (hadToken: boolean) =>
  `Bearer ${hadToken ? 'error="invalid_token", ' : ""}resource_metadata="${appUrl(`/.well-known/oauth-protected-resource${MCP_PATH}`)}"`;

/** RFC 9728. A client asks for all these scopes, and the person chooses among them. */
export const resourceMetadata = async (scope: PublicScope) => ({
  resource: appUrl(MCP_PATH),
  resource_name: config.name,
  authorization_servers: [env().APP_URL],
  scopes_supported: await keyScopes(scope),
  bearer_methods_supported: ["header"],
});

export const flowMetadata = () => ({
  authorization_endpoint: appUrl("/connect"),
  registration_endpoint: appUrl("/api/oauth/register"),
  response_types_supported: ["code"],
  response_modes_supported: ["query"],
  code_challenge_methods_supported: ["S256"],
  client_id_metadata_document_supported: env().MCP_CLIENT_DOCUMENTS,
  authorization_response_iss_parameter_supported: true,
});
