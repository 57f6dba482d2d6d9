import { z } from "zod";
import { listOf, listQuery, timestamp } from "../api/schema";
import { AppError, notFoundError } from "../errors";
import { id } from "../fields";
import { addFile } from "../files/queries";
import { type Call, operation } from "../guard/api";
import type { Scope } from "../guard/scope";
import { readUpload } from "../guard/upload";
import { getPost, insertPost, listPosts, LIVE, type Post, updatePost } from "./queries";
import { body, type PostInput, type PostStatus, title } from "./schema";

const common = {
  id,
  title: z.string(),
  status: z.string().describe("draft or published"),
  created_at: timestamp,
  updated_at: timestamp,
};
const summary = z.object({ ...common, excerpt: z.string() });
const post = z.object({
  ...common,
  body: z.string().describe("Markdown"),
  version: z.int(),
  author_id: id.nullable(),
  published_at: timestamp.nullable(),
});

const filter = listQuery.extend({
  q: z
    .string()
    .max(200)
    .regex(/^[^\0]*$/)
    .optional()
    .describe("Words to search for."),
  status: z.enum(["draft", "published"]).optional(),
  sort: z.enum(["updated", "created", "title"]).optional(),
});

/** To a program, a post in the trash is gone. */
async function livePost(scope: Scope, id: string) {
  const found = await getPost(scope, id);
  if (found.status === "trashed") throw notFoundError("post");
  return found;
}

/** To a program, publishing makes a new version too, so that what it wrote for a draft cannot go live unseen. */
const shown = (stored: Post) => ({ ...stored, version: stored.version + stored.publications });

const ONE = { path: "/posts/{id}", access: "posts:write", takes: "If-Match" } as const;

const change =
  (fixed?: { status: PostStatus }) =>
  async (scope: Scope, { id, input, ifMatch }: Call<Partial<PostInput>>) => {
    const seen = await ifMatch(() => livePost(scope, id).then(shown));
    const [version, from] = seen ? [seen.version - seen.publications, [seen.status as PostStatus]] : [undefined, LIVE];
    return updatePost(scope, id, fixed ?? input, version, from).then(shown, async (error) => {
      if (error instanceof AppError && error.status === 409) await livePost(scope, id);
      throw error;
    });
  };

export const postsApi = {
  listPosts: operation(
    {
      method: "get",
      path: "/posts",
      access: "posts:read",
      summary: "List or search posts",
      onlyQueries: true,
      input: filter,
      output: listOf(summary),
    },
    async (scope, { input }) => {
      const { rows, next } = await listPosts(scope, input, input.limit);
      return { data: rows, next_cursor: next };
    },
  ),
  createPost: operation(
    {
      method: "post",
      path: "/posts",
      access: "posts:write",
      summary: "Create a post, as a draft",
      input: z.object({ title, body: body.default("") }),
      output: post,
      creates: true,
      takes: "Idempotency-Key",
    },
    (scope, { input, once }) => insertPost(scope, input, once).then(shown),
  ),
  getPost: operation(
    { method: "get", path: ONE.path, access: "posts:read", summary: "Read a post", onlyQueries: true, output: post },
    (scope, { id }) => livePost(scope, id).then(shown),
  ),
  updatePost: operation(
    { ...ONE, method: "patch", summary: "Change a post", input: z.object({ title, body }).partial(), output: post },
    change(),
  ),
  deletePost: operation(
    { ...ONE, method: "delete", summary: "Move a post to the trash" },
    change({ status: "trashed" }),
  ),
  publishPost: operation(
    {
      ...ONE,
      method: "post",
      path: "/posts/{id}/publish",
      summary: "Publish a post, so that anyone with its link can read it",
      output: post,
    },
    change({ status: "published" }),
  ),
  unpublishPost: operation(
    { ...ONE, method: "delete", path: "/posts/{id}/publish", summary: "Unpublish a post", output: post },
    change({ status: "draft" }),
  ),
  attachFile: operation(
    {
      ...ONE,
      method: "post",
      path: "/posts/{id}/files",
      summary: "Attach an image or a PDF",
      takes: "file",
      creates: true,
      output: z.object({
        id,
        name: z.string(),
        type: z.string(),
        size: z.int(),
        url: z.string().describe("Link to this in the post's body."),
      }),
    },
    async (scope, { id, request }) => addFile(scope, await readUpload(request), (await livePost(scope, id)).id),
  ),
};
