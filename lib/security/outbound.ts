// The one way to reach a URL that a user chose.
import { lookup } from "node:dns/promises";
import { once } from "node:events";
import http from "node:http";
import https from "node:https";
import ipaddr from "ipaddr.js";
import { env } from "../env";
import { invalidField } from "../errors";
import { userAgent } from "../user-agent";

export interface Outgoing {
  headers: Record<string, string>;
  body: string;
  timeoutMs: number;
  /** Is shown the answer's headers. */
  onHeaders?: (headers: http.IncomingHttpHeaders) => void;
}

/** Sends to the address given, whatever DNS would say now. It follows no redirect, and reads no body. */
function connect(url: URL, address: string, { headers, body, onHeaders }: Outgoing, signal: AbortSignal) {
  return new Promise<number>((resolve, reject) => {
    const request = (url.protocol === "https:" ? https : http).request(url, {
      method: "POST",
      // Firewalls refuse a request that has none.
      headers: { "user-agent": userAgent(), ...headers },
      signal,
      agent: false,
      maxHeaderSize: 16_384,
      lookup: (_host, _options, done) => done(null, [{ address, family: address.includes(":") ? 6 : 4 }]),
    });
    request
      .on("error", reject)
      .on("response", (response) => (onHeaders?.(response.headers), resolve(response.destroy().statusCode!)))
      .end(body);
  });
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

const NOT_PUBLIC = "That address is not on the public internet.";

/** What can be judged without DNS. The URL parser has by now turned odd spellings (0x7f.1, 2130706433) into plain ones. */
export function checkUrl(text: string, allowedHosts = env().WEBHOOK_ALLOWED_HOSTS) {
  if (!URL.canParse(text)) throw invalidField("url", "Enter a whole URL, like https://example.com/hooks.");
  const url = new URL(text);
  const isAllowed = allowedHosts.includes(url.host) || allowedHosts.includes(url.hostname);
  const host = url.hostname.replace(/^\[|\]$/g, "");
  if (url.protocol !== "https:" && !(isAllowed && url.protocol === "http:"))
    throw invalidField("url", "The URL must start with https://.");
  if (url.username || url.password) throw invalidField("url", "The URL cannot hold a name or a password.");
  if (!isAllowed && (ipaddr.isValid(host) ? !isPublic(host) : /(^|\.)localhost\.?$/.test(host)))
    throw invalidField("url", NOT_PUBLIC);
  return { url, host, isAllowed };
}

/** Sends a POST to a user's URL, and returns the status. */
export async function postOutside(
  text: string,
  outgoing: Outgoing,
  { resolve, connect } = network,
  allowedHosts?: string[],
) {
  const { url, host, isAllowed } = checkUrl(text, allowedHosts);
  const signal = AbortSignal.timeout(outgoing.timeoutMs);
  const timedOut = once(signal, "abort").then((): string[] => []);
  const addresses = ipaddr.isValid(host) ? [host] : await Promise.race([resolve(host), timedOut]);
  signal.throwIfAborted();
  if (!addresses.length || (!isAllowed && !addresses.every(isPublic))) throw invalidField("url", NOT_PUBLIC);
  return connect(url, addresses.find((address) => !address.includes(":")) ?? addresses[0]!, outgoing, signal);
}
