import { FileText } from "lucide";
import { NoRows } from "@/components/resource/no-rows";
import { plainExcerpt } from "@/lib/format";
import { term } from "@/lib/i18n/marks.mjs";
import { useT } from "@/lib/i18n/use-t";
import { finderOf, passageOf, piecesOf } from "@/lib/posts/matches";
import type { ListedPost } from "@/lib/posts/queries";
import type { PostFilter } from "@/lib/posts/schema";
import { PostRows } from "./post-rows";

interface Props {
  base: string;
  posts: ListedPost[];
  filter: PostFilter;
  showsAuthors?: boolean;
  /** Which posts get a box. Without this, none does. */
  mayTick?: (post: ListedPost) => boolean;
}

export function PostList({ base, posts, filter, showsAuthors, mayTick }: Props) {
  const t = useT();
  if (!posts.length)
    return (
      !filter.cursor && (
        <NoRows
          things={term("posts")}
          all={filter.q || filter.status ? base : undefined}
          icon={FileText}
          text={t("Posts written in this workspace will appear here.")}
        />
      )
    );
  const find = filter.q && finderOf(filter.q);
  const rows = posts.map((post) => ({
    id: post.id,
    title: find ? piecesOf(post.title, find.title) : post.title,
    excerpt: find ? piecesOf(passageOf(post.body ?? "", find.body), find.body) : plainExcerpt(post.excerpt),
    at: filter.sort === "created" ? post.created_at : post.updated_at,
    ...(mayTick?.(post) && { version: post.version }),
    ...(post.status === "published" && { badge: t("Published") }),
    ...(post.status === "draft" && post.publication_date && { badge: t("Unpublished") }),
    ...(post.import_doubts && { needsReview: t("Needs review") }),
    ...(showsAuthors && { author: post.author?.name ?? t("A former member") }),
  }));
  return <PostRows label={t("Posts")} base={base} rows={rows} />;
}
