import { pointerIn } from "../auth/cookie";
import { env } from "../env";
import { clientAddress } from "./address";

export const userAgentIn = (headers: Headers) => headers.get("user-agent")?.slice(0, 200);

/** Who sent a request, for a log line that is written where no guard runs. */
export const describeCaller = async (headers: Headers) => ({
  address: clientAddress(headers, env().TRUSTED_PROXY_HOPS),
  userAgent: userAgentIn(headers),
  userId: (await pointerIn(headers))?.userId,
});
