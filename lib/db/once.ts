import type { PostgrestSingleResponse } from "@supabase/supabase-js";
import { invalidField } from "../errors";
import { msg } from "../i18n/marks.mjs";
import { sha256 } from "../security/tokens";
import { unwrap } from "./result";

/** An Idempotency-Key and the request that carried it, as the two columns that store them. */
export interface Once {
  idempotency_key: string;
  idempotency_request: string;
}

/** Keys are hashed with their user, so that nobody can take or guess another's. */
export const onceFor = (userId: string, key: string, input: unknown): Once => ({
  idempotency_key: sha256(`${userId}:${key}`),
  idempotency_request: sha256(JSON.stringify(input)),
});

type Query<Row> = PromiseLike<PostgrestSingleResponse<Row>>;

/** Inserts a row, unless this request was made before. A unique index decides, so simultaneous retries make one row. */
export async function insertOnce<Row>(insert: Query<Row>, findEarlier?: Query<NoInfer<Row> | null>) {
  const result = await insert;
  if (!result.error || !findEarlier) return unwrap(Promise.resolve(result));
  // Look for an earlier row after any error: a retry may also hit a limit that its own first attempt reached.
  const earlier = await unwrap(findEarlier);
  if (earlier) return earlier;
  if (result.error.message.includes("idempotency_key"))
    throw invalidField("Idempotency-Key", msg("This Idempotency-Key was used for a different request."));
  return unwrap<Row>(Promise.resolve(result));
}
