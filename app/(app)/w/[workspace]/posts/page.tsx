import { Plus } from "lucide";
import { PostList } from "@/components/posts/post-list";
import { PostSearch } from "@/components/posts/post-search";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { ActionButton } from "@/components/ui/form";
import { restorePost } from "@/lib/posts/actions";
import { ButtonLink } from "@/components/ui/link";
import { Icon } from "@/components/ui/icon";
import { PageHeader } from "@/components/ui/layout";
import { Pager } from "@/components/ui/pager";
import { requireWorkspace } from "@/lib/guard/page";
import { listPosts } from "@/lib/posts/queries";
import { postFilterSchema } from "@/lib/posts/schema";

export const metadata = { title: "Posts" };

export default async function PostsPage(props: PageOf<"workspace">) {
  const query = await queryOf(props);
  const filter = postFilterSchema.parse(query);
  const { workspace, data } = await requireWorkspace((await props.params).workspace, "posts:read", (scope) =>
    listPosts(scope, filter),
  );
  const base = `/w/${workspace.id}/posts`;
  return (
    <>
      <PageHeader title="Posts">
        <ButtonLink variant="quiet" href={`${base}/transfer`}>
          Import and export
        </ButtonLink>
        {workspace.permissions.includes("posts:write") && (
          <ButtonLink href={`${base}/new`}>
            <Icon of={Plus} /> New post
          </ButtonLink>
        )}
      </PageHeader>
      {query.deleted && (
        <div role="status" className="panel flex items-center justify-between gap-3 px-4 py-2">
          The post is in the trash.
          <ActionButton action={restorePost} hidden={{ workspace: workspace.id, id: query.deleted }}>
            Undo
          </ActionButton>
        </div>
      )}
      <PostSearch filter={filter} />
      <PostList base={base} posts={data.rows} filter={filter} />
      <Pager query={filter} next={data.next} />
    </>
  );
}
