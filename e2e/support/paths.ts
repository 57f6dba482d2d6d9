import { randomUUID } from "node:crypto";
import { readdirSync } from "node:fs";
import { fromFeatures } from "@/supabase/tests/features";

/** Every page that is found in app/, so a new one is covered too. */
export const PAGES = readdirSync("app", { recursive: true })
  .filter((file) => file.endsWith("page.tsx"))
  .map((file) => `/${file.replaceAll("\\", "/")}`.replace("/page.tsx", ""));

const withoutGroups = (entry) => entry.replace(/\/\([^)]+\)|\/(page|route)$/g, "");

/** Whether a feature's `forAnyone` declares this page, route or action to be public. */
export const isForAnyone = (entry) => fromFeatures("forAnyone").includes(withoutGroups(entry));

export const isPublic = (route) =>
  isForAnyone(route) || /^\/\((auth|marketing)\)(?!\/(confirm|device|email\/confirm)$)/.test(route);

/** The names of its dynamic segments, besides the workspace. */
export const segmentsOf = (entry) =>
  [...entry.matchAll(/\[+(.*?)\]+/g)].map(([, name]) => name).filter((name) => name !== "workspace");

const MAKERS = Object.assign({}, ...fromFeatures("pages"));

/** The address of a page or a route below app/. A parameter that is not given names nothing. */
export const addressOf = (entry, params = {}) =>
  withoutGroups(entry).replace(/\[+(.*?)\]+/g, (_, name) => params[name] ?? randomUUID()) || "/";

/** Its address in a tenant's workspace. In /NAME/[column], that is a column of the tenant's row in the table NAME. */
export async function pathTo(entry, tenant) {
  const params = {};
  for (const [, name, column] of entry.matchAll(/([\w-]+)\/\[(\w+)\]/g))
    params[column] = (MAKERS[name] ? await MAKERS[name](tenant) : tenant.rows[name.replaceAll("-", "_")])?.[column];
  return addressOf(entry, { ...params, workspace: tenant.workspace });
}
