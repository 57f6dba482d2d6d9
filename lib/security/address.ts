import { randomUUID } from "node:crypto";
import { subscribe } from "node:diagnostics_channel";
import type { IncomingMessage } from "node:http";
import ipaddr from "ipaddr.js";
import { singleton } from "../singleton";

// The name is random, so that a client cannot send this header.
const peerHeader = () => singleton("peer-header", () => `x-peer-${randomUUID()}`);

const PROXY_HEADERS = ["x-forwarded-for", "forwarded", "x-real-ip"];

/** Next hides the socket, and keeps a client's own X-Forwarded-For. This notes the true peer as a request arrives. */
export function recordPeerAddresses(onProxy?: () => void) {
  subscribe("http.server.request.start", (message) => {
    const { request } = message as { request: IncomingMessage };
    // Next fetches the page that an action redirects to from itself, with `rsc` and a header of its own making.
    if (!request.headers.rsc && PROXY_HEADERS.some((name) => name in request.headers)) onProxy?.();
    request.headers[peerHeader()] = request.socket.remoteAddress;
    request.headers[`${peerHeader()}-proto`] = request.headers["x-forwarded-proto"] ?? "unknown";
  });
}

/** Whether a proxy said that this came over plain http. Next fills in a missing X-Forwarded-Proto, so we read our copy. */
export const cameOverHttp = (headers: Headers) => headers.get(`${peerHeader()}-proto`) === "http";

/** The client's address. Each trusted proxy appends one entry; anything further left is the client's own claim. */
export function clientAddress(headers: Headers, trustedHops: number) {
  const forwarded = trustedHops ? headers.get("x-forwarded-for")?.split(",").at(-trustedHops)?.trim() : undefined;
  // Some proxies add the client's port.
  const candidates = [forwarded?.replace(/^\[(.+)\](:\d+)?$|^([\d.]+):\d+$/, "$1$3"), headers.get(peerHeader())];
  const address = candidates.find((candidate) => candidate && ipaddr.isValid(candidate));
  return address ? ipaddr.process(address).toString() : "unknown";
}

/** The network around an address: what stays the same while a home or an office keeps its provider. */
export function networkOf(address: string) {
  if (ipaddr.IPv6.isValid(address)) return `${ipaddr.IPv6.networkAddressFromCIDR(`${address}/48`)}/48`;
  return ipaddr.isValid(address) ? `${ipaddr.IPv4.networkAddressFromCIDR(`${address}/24`)}/24` : address;
}

export const isInRanges = (address: string, ranges: string[]) =>
  ipaddr.isValid(address) &&
  ipaddr.subnetMatch(ipaddr.parse(address), { listed: ranges.map(ipaddr.parseCIDR) }) === "listed";

/** What counts as one client. A home connection is given a whole IPv6 /64. */
export const addressBucket = (address: string) =>
  ipaddr.IPv6.isValid(address) ? ipaddr.IPv6.networkAddressFromCIDR(`${address}/64`).toString() : address;
