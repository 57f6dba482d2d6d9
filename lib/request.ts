import { AsyncLocalStorage } from "node:async_hooks";
import { singleton } from "./singleton";

export interface RequestInfo {
  id: string;
  /** The client's IP address. */
  address: string;
  userAgent?: string;
  /** Without the query, which may hold a token or a search. */
  path?: string;
  /** What the browser asks for, and once a person is known, what they chose. A program has none, and gets English. */
  language?: string;
  /** The fields in which a form wrote its numbers with a decimal comma, as its reader does. */
  commaFields?: string[];
  /** The proof of work that came with a form, not yet checked. */
  proof?: string;
  /** What lets a form be sent again safely: see lib/resource/retry.ts. */
  form?: { key: string; tries: number; inserts: number };
  /** Settles when a route's handler has returned. */
  answered?: Promise<void>;
  /** Set once the guard has admitted someone. */
  caller?: { userId: string; workspaceId?: string; keyId?: string; role?: string };
}

/** The request that the running code serves, for logs, rate limits and the audit trail. Guards set it. */
export const requestStore = singleton("request", () => new AsyncLocalStorage<RequestInfo>());

/** The workspace whose page this is. */
export const workspaceIn = (path: string) => /^\/w\/([\da-f-]{36})(?:\/|$)/.exec(path)?.[1];

export function currentRequest() {
  const request = requestStore.getStore();
  if (!request) throw new Error("This code must run inside action(), route() or a page guard.");
  return request;
}
