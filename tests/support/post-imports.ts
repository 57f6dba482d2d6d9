// For the tests of importing: uploads as people make them, and an import run to its end.
import { strToU8, zipSync } from "fflate";
import { expect } from "vitest";
import { jobHelpers, rpc, scopeOf, sql } from "@/tests/support/data";
import { importPosts } from "@/lib/imports/jobs";
import { filesSentAhead, stageImport } from "@/lib/imports/queries";
import { readImport } from "@/lib/imports/read";

export const zip = (files) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([name, body]) => [name, typeof body === "string" ? strToU8(body) : body]),
    ),
  );

export const wxr = (items, prolog = "") =>
  `<?xml version="1.0"?>${prolog}<rss xmlns:content="c" xmlns:wp="http://wordpress.org/export/1.2/"><channel>${items}</channel></rss>`;

export const item = (title, html, more = "<wp:status>publish</wp:status>") =>
  `<item><title>${title}</title><content:encoded><![CDATA[${html}]]></content:encoded>${more}</item>`;

export async function preview(user, content, name = "a.zip") {
  const scope = await scopeOf(user);
  return stageImport(
    scope,
    await readImport([{ name, bytes: Buffer.from(content) }], undefined, await filesSentAhead(scope)),
  );
}

/** Starts an import and runs its job. Gives the workspace's posts. */
export async function run(user, id, choice = {}) {
  expect(await rpc(user, "start_import", { p_id: id, ...choice })).toMatchObject({ ok: true });
  await importPosts({ id }, jobHelpers);
  return sql("select * from posts where workspace_id = $1 order by created_at, title", user.workspace);
}

export const PUBLISH = { p_as_drafts: false };
