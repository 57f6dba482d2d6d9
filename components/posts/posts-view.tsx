import { Plus } from "lucide";
import { PostList } from "./post-list";
import { PostSearch } from "./post-search";
import { ActionButton } from "@/components/ui/form";
import { restorePost } from "@/lib/posts/actions";
import { ButtonLink } from "@/components/ui/link";
import { Icon } from "@/components/ui/icon";
import { PageHeader } from "@/components/ui/layout";
import { Pager } from "@/components/ui/pager";
import type { Page } from "@/lib/db/paging";
import type { Workspace } from "@/lib/guard/scope";
import type { PostSummary } from "@/lib/posts/queries";
import type { PostFilter } from "@/lib/posts/schema";

interface Props {
  workspace: Workspace;
  posts: Page<PostSummary>;
  filter: PostFilter;
  /** A post that was just moved to the trash. */
  deleted?: string;
}

export function PostsView({ workspace, posts, filter, deleted }: Props) {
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
      {deleted && (
        <div role="status" className="panel flex items-center justify-between gap-3 px-4 py-2">
          The post is in the trash.
          <ActionButton action={restorePost} hidden={{ workspace: workspace.id, id: deleted }}>
            Undo
          </ActionButton>
        </div>
      )}
      <PostSearch filter={filter} />
      <PostList base={base} posts={posts.rows} filter={filter} />
      <Pager query={filter} next={posts.next} />
    </>
  );
}
