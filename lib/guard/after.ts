import { after } from "next/server";
import { singleton } from "../singleton";

interface Served {
  mayHaveQueued: boolean;
}

/** Set as the server starts, on a host whose process may be frozen once it has answered. */
export const leftovers = singleton("leftovers", (): { finish?: (served: Served) => Promise<void> } => ({}));

/** Keeps such a host running until the request's background work is done. Elsewhere it does nothing. */
export function afterResponse(served: Served) {
  const { finish } = leftovers;
  if (finish) after(() => finish(served));
}
