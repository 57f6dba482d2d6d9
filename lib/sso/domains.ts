import { Resolver } from "node:dns/promises";
import { env } from "../env";

export interface Domain {
  id: string;
  name: string;
  token: string;
  verified_at: string | null;
  missing_since: string | null;
}

export const recordOf = ({ name, token }: Pick<Domain, "name" | "token">) => ({
  host: `_sso-verification.${name}`,
  value: `verify=${token}`,
});

/** Whether DNS has the domain's record. "unknown" is an outage, which proves nothing either way. */
export async function lookUp(domain: Pick<Domain, "name" | "token">) {
  const [resolver, { host, value }] = [new Resolver({ timeout: 2000, tries: 2 }), recordOf(domain)];
  if (env().DNS_SERVERS.length) resolver.setServers(env().DNS_SERVERS);
  try {
    // A long value comes in pieces.
    return (await resolver.resolveTxt(host)).some((pieces) => pieces.join("").trim() === value) ? "found" : "missing";
  } catch (error) {
    return ["ENOTFOUND", "ENODATA"].includes((error as { code: string }).code) ? "missing" : "unknown";
  }
}
