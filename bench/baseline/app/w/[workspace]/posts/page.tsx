import { PostsView } from "@/components/posts/posts-view";
import type { PageOf } from "@/components/shell/page-props";
import { firstPage } from "../../../../posts";
import { viewerOf } from "../../../../viewer";

export const metadata = { title: "Posts" };

export default async function Page({ params }: PageOf<"workspace">) {
  const { viewer, workspace } = viewerOf((await params).workspace);
  return <PostsView viewer={viewer} workspace={workspace} posts={await firstPage(workspace.id)} filter={{}} />;
}
