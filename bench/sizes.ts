import { deepStrictEqual } from "node:assert";
import { gzipSync } from "node:zlib";
import { withClient } from "@/scripts/db/connect";
import { send, note } from "./load";
import type { Site } from "./site";

export async function scripts(site: Site) {
  for (const [name, html] of [
    ["sign-in", await send(`${site.base}/sign-in`)],
    ["list", await site.page(0)],
  ] as const) {
    // Only browsers without modules fetch the noModule script.
    const paths = new Set(html.replace(/<script[^>]*noModule[^>]*>/, "").match(/\/_next\/static\/[^"\\]+\.js/g));
    const sizes = await Promise.all([...paths].map(async (path) => gzipSync(await send(site.base + path)).length));
    note(
      `Compressed JavaScript on the ${name} page`,
      `${(sizes.reduce((a, b) => a + b) / 1000).toFixed(1)} KB`,
      name === "list" ? "at most 160" : "at most 150",
    );
  }
}

export async function html(site: Site) {
  const { workspace } = site.person(99);
  // The other measures share this user, so the posts come back.
  const hide = (status: string) =>
    withClient(site.databaseUrl, (sql) =>
      sql.query("update posts set status = $2 where workspace_id = $1 and substr(title, 6)::int > 10", [
        workspace,
        status,
      ]),
    );
  await hide("trashed");
  const page = await site.page(99);
  await hide("draft");
  deepStrictEqual(page.match(/<li[ >]/g)?.length, 10);
  note("HTML of a list of ten posts", `${Buffer.byteLength(page)} bytes`, "at most 36,000");
}
