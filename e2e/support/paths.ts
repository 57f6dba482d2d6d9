import { randomUUID } from "node:crypto";
import { readdirSync } from "node:fs";
import { fromFeatures } from "@/supabase/tests/features";

/** Every page that is found in app/, so a new one is covered too. */
export const PAGES = readdirSync("app", { recursive: true })
  .filter((file) => file.endsWith("page.tsx"))
  .map((file) => `/${file.replaceAll("\\", "/")}`.replace("/page.tsx", ""));

export const isPublic = (route) => /^\/\((auth|marketing)\)(?!\/(confirm|device|email\/confirm)$)/.test(route);

const MAKERS = Object.assign({}, ...fromFeatures("pages"));

/** The address of a page or a route below app/. A parameter that is not given names nothing. */
export const addressOf = (entry, params = {}) =>
  entry
    .replace(/\/\([^)]+\)|\/(page|route)$/g, "")
    .replace(/\[+(.*?)\]+/g, (_, name) => params[name] ?? randomUUID()) || "/";

/** Its address in a tenant's workspace. Its [id] is a row of the tenant's, from the table that the path names. */
export async function pathTo(entry, tenant) {
  const name = /([^/]+)\/\[id\]/.exec(entry)?.[1];
  const row = name && (MAKERS[name] ? await MAKERS[name](tenant) : tenant.rows[name.replaceAll("-", "_")]);
  return addressOf(entry, { workspace: tenant.workspace, id: row?.id });
}
