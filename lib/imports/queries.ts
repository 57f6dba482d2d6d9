import { unwrap } from "../db/result";
import { notFoundError } from "../errors";
import { isId } from "../fields";
import type { Scope } from "../guard/scope";
import { type Reading, storeFiles } from "./files";
import type { ImportedPost } from "./read";

const MOST_LISTED = 500;

/** The one place that decides what an import may publish, if its author asks. */
const mayPublish = ({ status, doubts }: ImportedPost) => status === "published" && !doubts?.length;

/** A post as the job adds it. */
function staged(post: ImportedPost) {
  const { shown_at, published_at, ...columns } = post;
  const date = shown_at ?? (post.status === "published" ? published_at : undefined);
  return {
    ...columns,
    status: mayPublish(post) ? "published" : "draft",
    published_at: date,
    doubts: post.doubts?.map(storableText),
  };
}

function reportOf({ posts, problems, notes, serious, fileIds, sentAhead }: Awaited<ReturnType<typeof storeFiles>>) {
  const [clean, doubted] = [posts.filter(mayPublish), posts.filter(({ doubts }) => doubts?.length)];
  return {
    total: posts.length,
    published: clean.length,
    toPublish: clean.slice(0, MOST_LISTED).map(({ title }) => title),
    heldBackCount: doubted.length,
    heldBack: doubted.slice(0, MOST_LISTED).map(({ title, doubts }) => ({ title, doubts: doubts! })),
    sample: posts
      .slice(0, 5)
      .map(({ title, body, status, created_at }) => ({ title, body: body.slice(0, 200), status, created_at })),
    problemCount: problems.length,
    problems: problems.slice(0, 100),
    notes,
    serious,
    files: fileIds.length,
    sentAhead,
  };
}

export type Report = ReturnType<typeof reportOf>;

/** The files that the caller's recent imports brought ahead of their post: each one's id here, by its id in the export. */
export async function filesSentAhead({ db, workspaceId, userId }: Scope): Promise<Record<string, string>> {
  const found = db
    .from("imports")
    .select("sent:report->sentAhead")
    .match({ workspace_id: workspaceId, author_id: userId });
  const reports = await unwrap(found.in("state", ["running", "done"]).order("created_at"));
  return Object.assign({}, ...reports.map(({ sent }) => sent));
}

// Messages quote the file, which may hold what Postgres cannot store.
const storableText = (text: string) => text.toWellFormed().replaceAll("\0", "");
const storable = (_key: string, value: unknown) => (typeof value === "string" ? storableText(value) : value);

/** Batches small enough for one call, and for the job to report progress between. */
function* batchesOf(posts: ImportedPost[]) {
  let [batch, size] = [[] as ImportedPost[], 0];
  for (const post of posts) {
    batch.push(post);
    if ((size += post.body.length + 2000) < 1_000_000 && post !== posts.at(-1)) continue;
    yield batch.map(staged);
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
  // A part with only files has an empty batch.
  const batches = reading.posts.length || !reading.fileIds.length ? batchesOf(reading.posts) : [[]];
  for (const batch of batches) await unwrap(db.rpc("stage_import", { p_id: id, p_posts: batch }));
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
    report: found.report as Report,
    done: await unwrap(db.rpc("import_progress", { p_id: id })),
  };
}
