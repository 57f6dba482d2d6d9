import { PostsView } from "@/components/posts/posts-view";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { requireWorkspace } from "@/lib/guard/page";
import { pageTitle } from "@/lib/i18n/server";
import { browsePosts } from "@/lib/posts/queries";
import { postFilterSchema } from "@/lib/posts/schema";

export const generateMetadata = pageTitle("Posts");

export default async function PostsPage(props: PageOf<"workspace">) {
  const query = await queryOf(props);
  const filter = postFilterSchema.parse(query);
  const { viewer, workspace, data } = await requireWorkspace((await props.params).workspace, "posts:read", (scope) =>
    browsePosts(scope, filter),
  );
  return (
    <PostsView
      viewer={viewer}
      workspace={workspace}
      posts={data}
      filter={filter}
      deleted={query.deleted ? { id: query.deleted, version: query.version } : undefined}
    />
  );
}
