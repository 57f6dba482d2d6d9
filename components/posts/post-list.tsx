import { FileText } from "lucide";
import { NoRows } from "@/components/resource/no-rows";
import { Link } from "@/components/ui/link";
import { Badge } from "@/components/ui/rows";
import { Time } from "@/components/ui/time";
import { plainExcerpt } from "@/lib/format";
import type { PostSummary } from "@/lib/posts/queries";
import type { PostFilter } from "@/lib/posts/schema";

export function PostList({ base, posts, filter }: { base: string; posts: PostSummary[]; filter: PostFilter }) {
  if (!posts.length)
    return (
      <NoRows
        things="posts"
        all={filter.q || filter.status ? base : undefined}
        icon={FileText}
        text="Posts written in this workspace will appear here."
      />
    );
  return (
    <ul aria-label="Posts" className="panel divide-y overflow-hidden">
      {posts.map((post) => (
        <li key={post.id} className="relative flex items-center gap-4 px-4 py-3 hover:bg-subtle">
          <div className="min-w-0 grow">
            <Link href={`${base}/${post.id}`} className="block truncate font-medium after:absolute after:inset-0">
              {post.title}
            </Link>
            <p className="truncate text-muted">{plainExcerpt(post.excerpt)}</p>
          </div>
          {post.status === "published" && <Badge>Published</Badge>}
          <span className="text-[13px]">
            <Time at={filter.sort === "created" ? post.created_at : post.updated_at} />
          </span>
        </li>
      ))}
    </ul>
  );
}
