import { signDataToken } from "../db/caller";
import { Db, visitor } from "../db/client";
import { env } from "../env";
import { sha256 } from "../security/tokens";
import type { PublicScope } from "./scope";

/**
 * A scope for whoever has this secret. It checks nothing: the database looks the hash up at every call.
 * Its client is not cached, or invented secrets would evict those of signed-in users.
 */
export function outsiderScope(secret: string) {
  const token = signDataToken({ outsider_hash: sha256(secret) });
  return { db: new Db(env().SUPABASE_PUBLISHABLE_KEY, () => token, visitor) } as PublicScope;
}
