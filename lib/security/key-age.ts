// A key does not say how old it is, so the worker notes when it first sees each, by a fingerprint.
import type { Task } from "graphile-worker";
import type { Client } from "pg";
import { env } from "../env";
import { sha256 } from "./tokens";

/** The names of the keys that are in use, and their fingerprints. Each key is random, so its hash gives nothing away. */
function fingerprints(settings: ReturnType<typeof env>) {
  const keys = {
    AUTH_SECRET: settings.AUTH_SECRET,
    ENCRYPTION_KEYS: settings.ENCRYPTION_KEYS[0]!.key.toString("hex"),
    SUPABASE_SIGNING_KEY: settings.SUPABASE_SIGNING_KEY.d,
    API_SIGNING_KEY: settings.API_SIGNING_KEY.d,
  };
  return [Object.keys(keys), Object.values(keys).map((key) => sha256(`fingerprint:${key}`).slice(0, 16))];
}

export const noteKeys: Task = async (_payload, { query }) => {
  await query(
    "insert into private.key_ages select * from unnest($1::text[], $2::text[]) on conflict do nothing",
    fingerprints(env()),
  );
};

export async function keysOlderThanAYear(settings: ReturnType<typeof env>, sql: Client) {
  const old = `select name from private.key_ages
    where (name, fingerprint) in (select * from unnest($1::text[], $2::text[])) and first_seen_at < now() - interval '1 year'`;
  return (await sql.query<{ name: string }>(old, fingerprints(settings))).rows.map(({ name }) => name);
}
