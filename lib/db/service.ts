import { env } from "../env";
import { singleton } from "../singleton";
import { Db } from "./client";

/**
 * For work that has no signed-in caller. This role can read no table: it may only run the functions listed in
 * supabase/grants.ts. scripts/lint/rules.mjs limits who imports it.
 */
export const service = (): Pick<Db, "rpc" | "storage"> =>
  singleton("service-db", () => new Db(env().SUPABASE_SECRET_KEY, async () => env().SUPABASE_SECRET_KEY));
