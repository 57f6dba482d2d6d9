import { config } from "../config";
import type { Once } from "../db/once";
import { decodeCursor, type Page, page } from "../db/paging";
import { unwrap } from "../db/result";
import type { Tables } from "../db/types";
import { AppError, notFoundError } from "../errors";
import { isId } from "../fields";
import type { PublicScope, Scope, Viewer, Workspace } from "../guard/scope";
import { msg } from "../i18n/marks.mjs";
import { checkMarkdown } from "../markdown/render";
import { hasValues, isRetry } from "../resource/retry";
import { isRow, workspaceTable } from "../resource/table";
import { type PostFilter, type PostInput, postSchema, type PostStatus } from "./schema";

// PostgREST filters and sorts a function's rows only by columns that are selected.
const SUMMARY = "id, title, excerpt, status, created_at, updated_at, trashed_at";
const WHOLE =
  "id, title, body, status, version, publications, author_id, created_at, updated_at, published_at, publication_date, trashed_from, import_doubts";

const table = workspaceTable({
  name: "posts",
  noun: "post",
  columns: WHOLE,
  schema: postSchema,
  asCreated: { status: "draft" },
});

export type Post = Awaited<ReturnType<typeof getPost>>;
export type PostSummary = Pick<
  Tables<"posts">,
  "id" | "title" | "excerpt" | "status" | "created_at" | "updated_at" | "trashed_at"
>;

const SORTS = { updated: "updated_at", created: "created_at", title: "title_order" } as const;

type Sortable = Pick<Tables<"posts">, "id" | "updated_at" | "created_at" | "title_order">;

/** One page of the posts that match. `columns` must give a Row. */
async function matching<Row>(scope: Scope, filter: PostFilter, columns: string, size: number = config.pageSize) {
  const [{ db, workspaceId }, { q, status, sort = "updated", cursor }] = [scope, filter];
  const search = {
    p_workspace_id: workspaceId,
    p_query: q?.slice(0, config.posts.searchMaxLength).toWellFormed() ?? "",
    p_status: status,
    p_sort: SORTS[sort],
    p_after: cursor ? decodeCursor(cursor, SORTS[sort]) : undefined,
    p_limit: size + 1,
  };
  const selected = sort === "title" ? `${columns}, title_order` : columns;
  const all = db.from("posts").select<string, Row & Sortable>(selected).eq("workspace_id", workspaceId);
  const posts = q ? (db.rpc("search_post_page", search).select(selected) as unknown as typeof all) : all;
  return page(status ? posts.eq("status", status) : posts.is("trashed_at", null), {
    by: [SORTS[sort], "id"],
    ascending: sort === "title",
    cursor,
    size,
  }) as Promise<Page<Row>>;
}

export const listPosts = (scope: Scope, filter: PostFilter, size?: number) =>
  matching<PostSummary>(scope, filter, SUMMARY, size);

export type ListedPost = PostSummary &
  Pick<Post, "version" | "author_id" | "publication_date" | "import_doubts"> & {
    author: { name: string } | null;
    body?: string;
  };

/** For the list page, which also shows each post's author, and where in its body a search matched. */
export function browsePosts(scope: Scope, filter: PostFilter) {
  const columns = `${SUMMARY}, version, author_id, publication_date, import_doubts, author:users!posts_author_id_fkey(name)${filter.q ? ", body" : ""}`;
  return matching<ListedPost>(scope, filter, columns);
}

export const findTitles = async (scope: Scope, q: string, most: number) =>
  (await listPosts(scope, { q }, most)).rows.map(({ id, title }) => ({ id, name: title }));

export const titlesOf = ({ db, workspaceId }: Scope, ids: string[]) =>
  unwrap(db.from("posts").select("id, name:title").eq("workspace_id", workspaceId).in("id", ids));

export async function getPublishedPost({ db }: PublicScope, id: string) {
  const post = isId(id) && (await unwrap(db.rpc("published_post", { p_id: id }).maybeSingle()));
  if (!post) throw notFoundError("post");
  return post;
}

export const getPost = table.get;

export async function insertPost(scope: Scope, input: PostInput, once?: Once) {
  // What cannot be rendered is refused now, while the writer still has it.
  await checkMarkdown(input.body);
  return table.insert(scope, input, once);
}

/** The statuses that a change makes sense from, given what its page showed. */
export const LIVE: PostStatus[] = ["draft", "published"];

const NOW = {
  draft: msg("This post is a draft now, so your change was not made."),
  published: msg("This post is published now, so your change was not made."),
  trashed: msg("This post is in the trash now, so your change was not made."),
};

/** RLS answers a forbidden write by matching no row, as does a filter on an old version or status. This finds the reason. */
function whyUnchanged(
  scope: Scope,
  current: { id: string; status: string; version: number },
  version?: number,
  from?: PostStatus[],
) {
  const status = current.status as PostStatus;
  const link = { href: `/w/${scope.workspaceId}/posts/${current.id}`, label: "See it as it is now", newTab: true };
  const hasMoved = from && !from.includes(status);
  if (!hasMoved && (version === undefined || version === current.version))
    return new AppError(403, msg("You need the posts:manage permission to change someone else's post."));

  const why = hasMoved ? NOW[status] : msg("This post was changed after you opened it, so your change was not made.");
  const message = `${why} ${msg("Anything that you typed is still here.")}`;
  // The editor offers to overwrite a newer version, which a post in the trash would refuse as well.
  const mayOverwrite = version !== undefined && status !== "trashed";
  return new AppError(409, message, { link, fields: mayOverwrite ? { version: message } : undefined });
}

/** Changes the post only if it is still at `version`, and in one of the statuses `from`, where those are given. */
export async function updatePost(
  scope: Scope,
  id: string,
  changes: Partial<PostInput & { status: PostStatus; publication_date: string | null }>,
  version?: number,
  from?: PostStatus[],
) {
  if (changes.body) await checkMarkdown(changes.body);
  const query = scope.db
    .from("posts")
    .update(changes)
    .match({ id, workspace_id: scope.workspaceId, ...(version && { version }) });
  const post = await unwrap((from ? query.in("status", from) : query).select(WHOLE).maybeSingle());
  if (post) return post;
  const current = await getPost(scope, id);
  const isResent = changes.body !== undefined && isRetry() && current.version !== version;
  if (isResent && hasValues(postSchema, current, changes)) return current;
  throw whyUnchanged(scope, current, version, from);
}

/** Gives each post that is still at its version and in one of the statuses `from` a new status. Returns how many. */
export async function movePosts(
  scope: Scope,
  rows: [id: string, version: number][],
  from: PostStatus[],
  to: PostStatus,
) {
  const query = scope.db.from("posts").update({ status: to }).eq("workspace_id", scope.workspaceId);
  // PostgREST applies an `or` to the changed rows again, so its columns must be selected.
  return (await unwrap(query.in("status", from).or(rows.map(isRow).join()).select("id, version"))).length;
}

/** Deletes for good. The database allows it only for a post that is in the trash. */
export async function removePost(scope: Scope, id: string, version?: number) {
  const target = { id, workspace_id: scope.workspaceId, ...(version && { version }) };
  const removed = await unwrap(scope.db.from("posts").delete().match(target).select("id"));
  if (!removed.length) throw whyUnchanged(scope, await getPost(scope, id), version, ["trashed"]);
}

/** Which controls to show. The policy on the table is what decides. */
export const mayChange = (viewer: Viewer, { permissions }: Workspace, post: Pick<Post, "author_id">) =>
  permissions.includes(post.author_id === viewer.id ? "posts:write" : "posts:manage");
