import { FileText } from "lucide";
import { NoRows } from "@/components/resource/no-rows";
import { Link } from "@/components/ui/link";
import { Badge } from "@/components/ui/rows";
import { Time } from "@/components/ui/time";
import { plainExcerpt } from "@/lib/format";
import { finderOf, passageOf, piecesOf } from "@/lib/posts/matches";
import type { ListedPost } from "@/lib/posts/queries";
import type { PostFilter } from "@/lib/posts/schema";

const marked = (text: string, finder: RegExp) =>
  piecesOf(text, finder).map((piece, index) => (index % 2 ? <mark key={index}>{piece}</mark> : piece));

interface Props {
  base: string;
  posts: ListedPost[];
  filter: PostFilter;
  showsAuthors?: boolean;
  /** Which posts get a box. Without this, none does. */
  mayTick?: (post: ListedPost) => boolean;
}

export function PostList({ base, posts, filter, showsAuthors, mayTick }: Props) {
  if (!posts.length)
    return (
      <NoRows
        things="posts"
        all={filter.q || filter.status ? base : undefined}
        icon={FileText}
        text="Posts written in this workspace will appear here."
      />
    );
  const find = filter.q && finderOf(filter.q);
  return (
    <ul aria-label="Posts" className="post-list panel divide-y overflow-hidden">
      {posts.map((post) => (
        <li key={post.id}>
          {mayTick && (
            <input
              type="checkbox"
              name={mayTick(post) ? "rows" : undefined}
              value={`${post.id}:${post.version}`}
              aria-label={`Select ${post.title}`}
              disabled={!mayTick(post)}
            />
          )}
          <div>
            <Link href={`${base}/${post.id}`} dir="auto">
              {find ? marked(post.title, find.title) : post.title}
            </Link>
            <p dir="auto">
              {find ? marked(passageOf(post.body ?? "", find.body), find.body) : plainExcerpt(post.excerpt)}
            </p>
          </div>
          <small>
            {post.status === "published" && <Badge>Published</Badge>}
            {showsAuthors && <bdi>{post.author?.name ?? "A former member"}</bdi>}
            <Time at={filter.sort === "created" ? post.created_at : post.updated_at} />
          </small>
        </li>
      ))}
    </ul>
  );
}
