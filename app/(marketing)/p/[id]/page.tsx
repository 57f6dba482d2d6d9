import type { Metadata } from "next";
import { cache } from "react";
import { PostDate } from "@/components/posts/post-date";
import type { PageOf } from "@/components/shell/page-props";
import { sharing } from "@/components/shell/sharing";
import { SafeHtml } from "@/components/ui/safe-html";
import { plainExcerpt } from "@/lib/format";
import { loadPublic } from "@/lib/guard/page";
import { renderOnPage } from "@/lib/markdown/on-page";
import { getPublishedPost } from "@/lib/posts/queries";
import { appUrl } from "@/lib/security/origin";

const load = cache((id: string) => loadPublic((scope) => getPublishedPost(scope, id)));

export async function generateMetadata({ params }: PageOf<"id">): Promise<Metadata> {
  const post = await load((await params).id);
  const { id, title, body, published_at: publishedTime } = post;
  const description = [...plainExcerpt(body.slice(0, 1000))].slice(0, 160).join("");
  const image = /<img src="([^"]+)"/.exec(await renderOnPage(post))?.[1];
  return {
    title,
    description,
    ...sharing({ type: "article", title, description, url: appUrl(`/p/${id}`), publishedTime, image }),
  };
}

export default async function PublishedPostPage({ params }: PageOf<"id">) {
  const post = await load((await params).id);
  return (
    <article className="mx-auto max-w-2xl pt-10">
      <h1 dir="auto" className="text-3xl font-semibold tracking-tight wrap-anywhere">
        {post.title}
      </h1>
      <PostDate at={post.published_at} as="day" className="mt-2 mb-8 block text-muted" />
      <SafeHtml html={await renderOnPage(post)} />
    </article>
  );
}
