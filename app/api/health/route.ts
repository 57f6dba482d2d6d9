import ipaddr from "ipaddr.js";
import { canStoreFiles } from "@/lib/files/store";
import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";
import { queueState } from "@/lib/jobs/state";
import { currentRequest } from "@/lib/request";
import { limitLocally } from "@/lib/security/local-limit";

let asking: ReturnType<typeof queueState> | undefined;

/** Simultaneous callers share one look at the queue, which may be long. */
const lookAtQueue = () => (asking ??= queueState().finally(() => (asking = undefined)));

// Counted by this instance, because a shared counter needs the database that this reports on.
export const GET = route({ access: "public", limit: "none" }, async ({ db }, _input, request) => {
  await limitLocally("pages", request.headers);
  const [{ data: isUp }, state, storesFiles] = await Promise.all([db.rpc("health"), lookAtQueue(), canStoreFiles()]);
  // A restart would not mend a queue, so it leaves `status` and the HTTP status alone.
  const queue = state === "idle" || state === "busy" ? "ok" : state;
  const { address } = currentRequest();
  // The kind of address that we take the caller to have, by which `npm run doctor` checks TRUSTED_PROXY_HOPS.
  const headers = { "X-Client-Range": ipaddr.isValid(address) ? ipaddr.parse(address).range() : address };
  return Response.json(
    {
      status: !isUp ? "unavailable" : storesFiles ? "ok" : "degraded",
      database: isUp ? "up" : "down",
      queue,
      files: storesFiles ? undefined : "failing",
    },
    { status: isUp ? 200 : 503, headers },
  );
});

export const { POST, PUT, PATCH, DELETE, OPTIONS } = otherMethods({ GET });
