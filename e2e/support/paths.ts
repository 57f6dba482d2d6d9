import { randomUUID } from "node:crypto";
import { fromFeatures } from "@/supabase/tests/features";

const MAKERS = Object.assign({}, ...fromFeatures("pages"));

/** The address of a page or a route below app/. Its [id] is a row of the tenant's, from the table that the path names. */
export async function pathTo(entry, tenant) {
  const name = /([^/]+)\/\[id\]/.exec(entry)?.[1];
  const row = name && (MAKERS[name] ? await MAKERS[name](tenant) : tenant.rows[name.replaceAll("-", "_")]);
  const path = entry.replace(/\/\([^)]+\)|\/(page|route)$/g, "").replace("[workspace]", tenant.workspace);
  return path.replace(/\[[^\]]+\]/, row?.id ?? randomUUID()) || "/";
}
