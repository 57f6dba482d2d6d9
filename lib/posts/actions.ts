"use server";

import { refresh } from "next/cache";
import { redirect } from "next/navigation";
import { AppError } from "../errors";
import { idInput, seenInput } from "../fields";
import { action } from "../guard/action";
import { english } from "../i18n/english.mjs";
import { msg } from "../i18n/marks.mjs";
import { renderMarkdown } from "../markdown/render";
import { getVersion } from "./history";
import { getPost, insertPost, LIVE, movePosts, removePost, updatePost } from "./queries";
import {
  dateSchema,
  postSchema,
  previewSchema,
  type PostStatus,
  savePostSchema,
  severalSchema,
  statusSchema,
  versionSchema,
} from "./schema";

export const createPost = action({ access: "posts:write", input: postSchema }, async (scope, input) => {
  const { id } = await insertPost(scope, input);
  redirect(`/w/${scope.workspaceId}/posts/${id}`);
});

export const savePost = action({ access: "posts:write", input: savePostSchema }, async (scope, input) => {
  const { id, title, body, version, seen, overwrite } = input;
  // What was written for a draft must not go public because someone has published it since.
  const from = seen === "draft" && !overwrite ? [seen] : LIVE;
  const post = await updatePost(scope, id, { title, body }, overwrite ? undefined : version, from);
  refresh();
  return { message: msg("Saved."), data: { title, body, version: post.version } };
});

export const setPostStatus = action(
  { access: "posts:write", input: statusSchema },
  async (scope, { id, status, version }) => {
    // Nobody publishes a text that they have not seen. Unpublishing is always safe.
    await updatePost(scope, id, { status }, status === "published" ? version : undefined, LIVE);
    refresh();
  },
);

export const setPostDate = action({ access: "posts:write", input: dateSchema }, async (scope, { id, date }) => {
  await updatePost(scope, id, { publication_date: date && `${date}T00:00:00Z` }, undefined, LIVE);
  refresh();
});

export const deletePost = action({ access: "posts:write", input: idInput }, async (scope, { id }) => {
  const { version } = await updatePost(scope, id, { status: "trashed" });
  redirect(`/w/${scope.workspaceId}/posts?deleted=${id}&version=${version}`);
});

/** Unlike restorePost(), this also publishes a post again, if it is the text that was deleted. */
export const undoDeletion = action({ access: "posts:write", input: seenInput }, async (scope, { id, version }) => {
  const { trashed_from } = await getPost(scope, id);
  await updatePost(scope, id, { status: "draft" }, version, ["trashed"]);
  if (trashed_from === "published" && version) await updatePost(scope, id, { status: "published" }, version, ["draft"]);
  redirect(`/w/${scope.workspaceId}/posts/${id}`);
});

export const restorePost = action({ access: "posts:write", input: idInput }, async (scope, { id }) => {
  await updatePost(scope, id, { status: "draft" }, undefined, ["trashed"]);
  redirect(`/w/${scope.workspaceId}/posts/${id}`);
});

export const purgePost = action({ access: "posts:write", input: seenInput }, async (scope, { id, version }) => {
  await removePost(scope, id, version);
  redirect(`/w/${scope.workspaceId}/posts?status=trashed`);
});

const CHANGES: Record<string, { from: PostStatus[]; to: PostStatus; done: (count: number) => string }> = {
  publish: {
    from: LIVE,
    to: "published",
    done: (count) => english("Published {count, plural, one {# post} other {# posts}}.", { count }),
  },
  unpublish: {
    from: LIVE,
    to: "draft",
    done: (count) => english("Unpublished {count, plural, one {# post} other {# posts}}.", { count }),
  },
  trash: {
    from: LIVE,
    to: "trashed",
    done: (count) => english("Trashed {count, plural, one {# post} other {# posts}}.", { count }),
  },
  restore: {
    from: ["trashed"],
    to: "draft",
    done: (count) => english("Restored {count, plural, one {# post} other {# posts}}.", { count }),
  },
};

export const changePosts = action({ access: "posts:write", input: severalSchema }, async (scope, { rows, change }) => {
  if (!rows.length) throw new AppError(422, msg("Tick the posts first."));
  const { from, to, done } = CHANGES[change]!;
  const count = await movePosts(scope, rows, from, to);
  const message = done(count);
  refresh();
  if (count === rows.length) return { message };
  const left = msg("Left {count} that changed after you opened this list, or that you may not change.", {
    count: rows.length - count,
  });
  throw new AppError(409, `${message} ${left}`);
});

export const restoreVersion = action(
  { access: "posts:write", input: versionSchema },
  async (scope, { id, version, current }) => {
    const { title, body } = await getVersion(scope, id, version);
    await updatePost(scope, id, { title, body }, current, LIVE);
    redirect(`/w/${scope.workspaceId}/posts/${id}`);
  },
);

export const previewPost = action(
  { access: "user", inTeam: true, input: previewSchema, limit: "previews" },
  async (_scope, { body }) => ({
    data: await renderMarkdown(body),
  }),
);
