import { FileText } from "lucide";
import type { Feature } from "../feature";

export const posts = {
  name: "posts",
  tabs: [{ path: "posts", label: "Posts", needs: "posts:read", icon: FileText }],
  search: { posts: async (...given) => (await import("./queries")).findTitles(...given) },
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
  wording: {
    "post.updated": "edited {the post}",
    "post.deleted": "moved {the post} to the trash",
    "post.restored": "restored {the post} from the trash",
    "post.purged": "deleted {the post} for good",
    "posts.imported": "imported {count post}",
    "posts.exported": "exported the posts",
  },
  names: async (...given) => (await import("./queries")).titlesOf(...given),
  scopes: {
    "posts:read": "Read all posts, drafts included",
    "posts:write": "Write posts, and change, publish or trash your own",
    "posts:manage": "Change, publish or trash anyone's posts",
  },
  limits: { posts: "post" },
  grants: {
    anon: ["public.published_post"],
    authenticated: [
      "private.may_change_post",
      "public.search_posts",
      "public.search_post_page",
      "private.post_matches",
      "private.page_of_posts",
      "public.files_of_posts",
      "public.export_parts",
      "public.stage_import",
      "public.start_import",
      "public.import_progress",
      "public.discard_import",
    ],
  },
  operations: async () => (await import("./api")).postsApi,
  work: async () => (await import("./work")).work,
} satisfies Feature;
