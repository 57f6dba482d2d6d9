// The one way to reach a URL that a user chose.
import { lookup } from "node:dns/promises";
import { once } from "node:events";
import http from "node:http";
import https from "node:https";
import ipaddr from "ipaddr.js";
import { env } from "../env";
import { invalidField } from "../errors";
import { msg } from "../i18n/marks.mjs";
import { log } from "../log";
import { userAgent } from "../user-agent";

export interface Outgoing {
  headers: Record<string, string>;
  body: string;
  timeoutMs: number;
  /** Is shown the answer's headers. */
  onHeaders?: (headers: http.IncomingHttpHeaders) => void;
}

/** Sends to the address given, whatever DNS would say now. It follows no redirect. */
function send(method: string, url: URL, address: string, { headers, body }: Outgoing, signal: AbortSignal) {
  return new Promise<http.IncomingMessage>((resolve, reject) => {
    const request = (url.protocol === "https:" ? https : http).request(url, {
      method,
      // Firewalls refuse a request that has none.
      headers: { "user-agent": userAgent(), ...headers },
      signal,
      agent: false,
      maxHeaderSize: 16_384,
      lookup: (_host, _options, done) => done(null, [{ address, family: address.includes(":") ? 6 : 4 }]),
    });
    request.on("error", (error: NodeJS.ErrnoException) => {
      // Callers tell users only that it failed. An expired or untrusted certificate is for the operator to see.
      log.warn({ host: url.host, cause: error.code, reason: error.message }, "outbound connection failed");
      reject(error);
    });
    request.on("response", resolve).end(body);
  });
}

/** A POST whose answer's body is not read. */
async function connect(url: URL, address: string, outgoing: Outgoing, signal: AbortSignal) {
  const response = await send("POST", url, address, outgoing, signal);
  outgoing.onHeaders?.(response.headers);
  return response.destroy().statusCode!;
}

export const network = {
  connect,
  resolve: async (host: string) => (await lookup(host, { all: true })).map(({ address }) => address),
};

// An IPv4 address inside an IPv6 one (mapped, NAT64, 6to4) is not "unicast" here, or lies outside 2000::/3.
function isPublic(address: string) {
  const parsed = ipaddr.parse(address);
  return parsed.range() === "unicast" && (parsed.kind() === "ipv4" || parsed.match(ipaddr.parseCIDR("2000::/3")));
}

const NOT_PUBLIC = msg("That address is not on the public internet.");

/** What can be judged without DNS. The URL parser has by now turned odd spellings (0x7f.1, 2130706433) into plain ones. */
export function checkUrl(text: string, allowedHosts = env().WEBHOOK_ALLOWED_HOSTS) {
  if (!URL.canParse(text)) throw invalidField("url", msg("Enter a whole URL, like https://example.com/hooks."));
  const url = new URL(text);
  const isAllowed = allowedHosts.includes(url.host) || allowedHosts.includes(url.hostname);
  const host = url.hostname.replace(/^\[|\]$/g, "");
  if (url.protocol !== "https:" && !(isAllowed && url.protocol === "http:"))
    throw invalidField("url", msg("The URL must start with https://."));
  if (url.username || url.password) throw invalidField("url", msg("The URL cannot hold a name or a password."));
  if (!isAllowed && (ipaddr.isValid(host) ? !isPublic(host) : /(^|\.)localhost\.?$/.test(host)))
    throw invalidField("url", NOT_PUBLIC);
  return { url, host, isAllowed };
}

/** The one address at which a user's URL may be reached. */
async function pin(text: string, signal: AbortSignal, resolve = network.resolve, allowedHosts?: string[]) {
  const { url, host, isAllowed } = checkUrl(text, allowedHosts);
  const timedOut = once(signal, "abort").then((): string[] => []);
  const addresses = ipaddr.isValid(host) ? [host] : await Promise.race([resolve(host), timedOut]);
  signal.throwIfAborted();
  if (!addresses.length || (!isAllowed && !addresses.every(isPublic))) throw invalidField("url", NOT_PUBLIC);
  return [url, addresses.find((address) => !address.includes(":")) ?? addresses[0]!] as const;
}

/** Sends a POST to a user's URL, and returns the status. */
export async function postOutside(
  text: string,
  outgoing: Outgoing,
  { resolve, connect } = network,
  allowedHosts?: string[],
) {
  const signal = AbortSignal.timeout(outgoing.timeoutMs);
  return connect(...(await pin(text, signal, resolve, allowedHosts)), outgoing, signal);
}

/** As fetch(), for a user's URL, with limits on time and size. */
export async function fetchOutside(
  text: string,
  { method = "GET", headers = {}, body }: { method?: string; headers?: Record<string, string>; body?: unknown } = {},
  { timeoutMs = 8000, maxBytes = 512 * 1024 } = {},
) {
  const signal = AbortSignal.timeout(timeoutMs);
  const outgoing = { headers, body: `${body ?? ""}`, timeoutMs };
  const response = await send(method, ...(await pin(text, signal)), outgoing, signal);
  let bytes = Buffer.alloc(0);
  for await (const chunk of response) {
    bytes = Buffer.concat([bytes, chunk]);
    if (bytes.length > maxBytes)
      throw invalidField("url", msg("The answer is larger than {max} KB.", { max: maxBytes / 1024 }));
  }
  return new Response(bytes.length ? bytes : null, {
    status: response.statusCode,
    headers: { "content-type": response.headers["content-type"] ?? "" },
  });
}
