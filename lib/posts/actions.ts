"use server";

import { refresh } from "next/cache";
import { redirect } from "next/navigation";
import { idInput } from "../fields";
import { action } from "../guard/action";
import { renderMarkdown } from "../markdown/render";
import { insertPost, removePost, updatePost } from "./queries";
import { postSchema, previewSchema, savePostSchema } from "./schema";

export const createPost = action({ access: "posts:write", input: postSchema }, async (scope, input) => {
  const { id } = await insertPost(scope, input);
  redirect(`/w/${scope.workspaceId}/posts/${id}`);
});

export const savePost = action({ access: "posts:write", input: savePostSchema }, async (scope, input) => {
  const { id, title, body, version, overwrite } = input;
  const post = await updatePost(scope, id, { title, body }, overwrite ? undefined : version);
  refresh();
  return { message: "Saved.", data: { version: post.version } };
});

export const deletePost = action({ access: "posts:write", input: idInput }, async (scope, { id }) => {
  await removePost(scope, id);
  redirect(`/w/${scope.workspaceId}/posts?notice=deleted`);
});

export const previewPost = action(
  { access: "user", input: previewSchema, limit: "previews" },
  async (_scope, { body }) => ({
    data: await renderMarkdown(body),
  }),
);
