import { unwrap } from "../db/result";
import { notFoundError } from "../errors";
import { isId } from "../fields";
import type { Scope } from "../guard/scope";
import { type Reading, storeFiles } from "./files";
import type { ImportedPost } from "./read";

const reportOf = ({ posts, problems, notes, serious, fileIds }: Awaited<ReturnType<typeof storeFiles>>) => ({
  total: posts.length,
  published: posts.filter(({ status }) => status === "published").length,
  sample: posts
    .slice(0, 5)
    .map(({ title, body, status, created_at }) => ({ title, body: body.slice(0, 200), status, created_at })),
  toPublish: posts
    .filter(({ status }) => status === "published")
    .slice(0, 500)
    .map(({ title }) => title),
  problemCount: problems.length,
  problems: problems.slice(0, 100),
  notes,
  serious,
  files: fileIds.length,
});

// Messages quote the file, which may hold what Postgres cannot store.
const storable = (_key: string, value: unknown) =>
  typeof value === "string" ? value.toWellFormed().replaceAll("\0", "") : value;

/** Batches small enough for one call, and for the job to report progress between. */
function* batchesOf(posts: ImportedPost[]) {
  let [batch, size] = [[] as ImportedPost[], 0];
  for (const post of posts) {
    batch.push(post);
    if ((size += post.body.length + 2000) < 1_000_000 && post !== posts.at(-1)) continue;
    yield batch.map((row) => ({ ...row }));
    [batch, size] = [[], 0];
  }
}

export const discardImport = ({ db }: Scope, id: string) => unwrap(db.rpc("discard_import", { p_id: id }));

export async function stageImport(scope: Scope, given: Reading) {
  const { db, workspaceId, userId } = scope;
  // A preview's files count against the quota, so trying again must not add to the last try's.
  const earlier = db
    .from("imports")
    .select("id")
    .match({ workspace_id: workspaceId, author_id: userId, state: "preview" });
  if (given.files?.length)
    for (const { id } of await unwrap(earlier.filter("file_ids", "neq", "{}"))) await discardImport(scope, id);

  const reading = await storeFiles(scope, given);
  const report = JSON.parse(JSON.stringify(reportOf(reading), storable));
  const { id } = await unwrap(
    db.from("imports").insert({ workspace_id: workspaceId, report, file_ids: reading.fileIds }).select("id").single(),
  );
  for (const batch of batchesOf(reading.posts)) await unwrap(db.rpc("stage_import", { p_id: id, p_posts: batch }));
  return id;
}

export async function getImport({ db, workspaceId, userId }: Scope, id: string) {
  const key = { id, workspace_id: workspaceId, author_id: userId };
  const found =
    isId(id) &&
    (await unwrap(db.from("imports").select("id, state, failure, as_drafts, report").match(key).maybeSingle()));
  if (!found) throw notFoundError("import");
  return {
    ...found,
    report: found.report as ReturnType<typeof reportOf>,
    done: await unwrap(db.rpc("import_progress", { p_id: id })),
  };
}
