import { SupabaseClient } from "@supabase/supabase-js";
import type { WebSocketLikeConstructor } from "@supabase/supabase-js";
import WebSocket from "ws";
import { env } from "../env";
import { currentTenant } from "../security/shares";
import { singleton } from "../singleton";
import { transport } from "./transport";
import type { Party } from "./turns";
import type { Database } from "./types";

export class Db extends SupabaseClient<Database> {
  /** Without a `party`, its queries skip the fair-share queue (./turns.ts). */
  constructor(apiKey: string, accessToken: () => Promise<string>, party?: Party) {
    const { SUPABASE_URL, SUPABASE_REST_PATH } = env();
    super(SUPABASE_URL, apiKey, {
      accessToken,
      global: { fetch: (url, init) => transport(url, init, party) },
      // Realtime is unused, but on Node 20 the client refuses to start without a WebSocket.
      realtime: { transport: WebSocket as unknown as WebSocketLikeConstructor },
    });
    // Supabase serves the Data API under /rest/v1, and bare PostgREST at its root.
    this.rest.url = SUPABASE_URL + SUPABASE_REST_PATH.replace(/\/$/, "");
    // Retries would keep a user waiting through an outage.
    this.rest.retry = false;
  }
}

/** Visitors from one IP address share one place in the fair-share queue. */
export const visitor: Party = () => ({ person: currentTenant() });

/** The Data API as a visitor who is not signed in. */
export const anonymousDb = () =>
  singleton(
    "anonymous-db",
    () => new Db(env().SUPABASE_PUBLISHABLE_KEY, async () => env().SUPABASE_PUBLISHABLE_KEY, visitor),
  );
