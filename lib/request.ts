import { AsyncLocalStorage } from "node:async_hooks";
import { singleton } from "./singleton";

export interface RequestInfo {
  id: string;
  /** The client's IP address. */
  address: string;
  /** Without the query, which may hold a token or a search. */
  path?: string;
  /** The proof of work that came with a form, not yet checked. */
  proof?: string;
  /** Set once the guard has admitted someone. */
  caller?: { userId: string; workspaceId?: string; keyId?: string };
}

/** The request that the running code serves, for logs, rate limits and the audit trail. Guards set it. */
export const requestStore = singleton("request", () => new AsyncLocalStorage<RequestInfo>());

export function currentRequest() {
  const request = requestStore.getStore();
  if (!request) throw new Error("This code must run inside action(), route() or a page guard.");
  return request;
}
