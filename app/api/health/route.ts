import ipaddr from "ipaddr.js";
import { route } from "@/lib/guard/route";
import { currentRequest } from "@/lib/request";

// Unlimited, because counting a hit needs the database that this reports on.
export const GET = route({ access: "public", limit: "none" }, async ({ db }) => {
  const { data: isUp } = await db.rpc("health");
  const { address } = currentRequest();
  // The kind of address that we take the caller to have, by which `npm run doctor` checks TRUSTED_PROXY_HOPS.
  const headers = { "X-Client-Range": ipaddr.isValid(address) ? ipaddr.parse(address).range() : address };
  return Response.json(
    { status: isUp ? "ok" : "unavailable", database: isUp ? "up" : "down" },
    { status: isUp ? 200 : 503, headers },
  );
});
