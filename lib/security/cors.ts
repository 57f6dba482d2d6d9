import { env } from "../env";

const SENT = [
  "Authorization, X-API-Key, Content-Type, If-Match, Idempotency-Key",
  "MCP-Protocol-Version, Mcp-Method, Mcp-Name", // feature:mcp
];
const READ = "ETag, RateLimit, RateLimit-Policy, Retry-After, WWW-Authenticate, X-Request-Id";

export const isListedOrigin = (headers: Headers) => env().API_CORS_ORIGINS.includes(headers.get("origin") ?? "");

/** Lets scripts at the origins in API_CORS_ORIGINS call a route and read its answer, never with cookies. */
export function withCors(request: Request, response: Response) {
  response.headers.append("Vary", "Origin");
  if (!isListedOrigin(request.headers)) return response;
  response.headers.set("Access-Control-Allow-Origin", request.headers.get("origin")!);
  response.headers.set("Access-Control-Allow-Methods", "GET, POST, PATCH, DELETE");
  response.headers.set("Access-Control-Allow-Headers", SENT.join(", "));
  response.headers.set("Access-Control-Expose-Headers", READ);
  return response;
}
