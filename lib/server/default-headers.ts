import { subscribe } from "node:diagnostics_channel";
import type { ServerResponse } from "node:http";
import { DATA_CSP, SECURITY_HEADERS } from "../security/headers";

const DEFAULTS = new Map(Object.entries({ ...SECURITY_HEADERS, "Content-Security-Policy": DATA_CSP }));

/**
 * Next gives some answers before it reads next.config.ts's headers or runs middleware, such as the redirect from a path
 * with a slash too many. So every response starts with these, and a page replaces the CSP with its own.
 */
export const setDefaultHeaders = () =>
  subscribe("http.server.request.start", (message) =>
    (message as { response: ServerResponse }).response.setHeaders(DEFAULTS),
  );
