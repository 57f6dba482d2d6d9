// What each feature brings to the core's suites, from a file of its name in ./features. Every export is optional:
//   samples: its entries for samples.ts.
//   calls:   its entries for functions.test.ts, and `open`, its functions that need no check.
//   roles:   for each role of the product, all the permissions that it is meant to have.
//   anonCalls: its entries for anon.test.ts.
//   outsiders: gives the callers with no account whom a tenant has let in, for the isolation suite and the sweep.
//   forAnyone: its pages, routes and actions that anyone is meant to reach, as "/status/[slug]" or "sendFeedback".
//   pages:   for a path such as /NAME/[id], what makes a row worth showing, where the table's sample will not do.
import { existsSync, readdirSync } from "node:fs";

const FOLDER = "supabase/tests/features";
const names = existsSync(FOLDER) ? readdirSync(FOLDER).map((file) => file.replace(/\.ts$/, "")) : [];
const modules = await Promise.all(names.map((name) => import(`./features/${name}.ts`)));

export const fromFeatures = (part) => modules.flatMap((module) => module[part] ?? []);

/** Each has a `name`, the `secret` in their address, their Data API `token`, their own page's `path`, and the `files` that it shows. */
export const outsidersOf = async (tenant) =>
  (await Promise.all(fromFeatures("outsiders").map((make) => make(tenant)))).flat();
