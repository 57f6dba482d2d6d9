import type { Feature } from "../feature";

export const posts = {
  tabs: [{ path: "posts", label: "Posts", needs: "posts:read" }],
  events: [
    "post.created",
    "post.updated",
    "post.published",
    "post.unpublished",
    "post.deleted",
    "post.restored",
    "post.purged",
    "posts.imported",
  ],
  wording: { "post.deleted": "Post moved to the trash", "post.purged": "Post deleted for good" },
  limits: { posts: "post" },
  grants: {
    anon: ["public.published_post"],
    authenticated: [
      "private.may_change_post",
      "public.search_posts",
      "public.files_of_posts",
      "public.stage_import",
      "public.start_import",
      "public.import_progress",
    ],
  },
  operations: async () => (await import("./api")).postsApi,
  work: async () => (await import("./work")).work,
} satisfies Feature;
