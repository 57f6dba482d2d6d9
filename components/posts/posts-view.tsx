import { Plus } from "lucide";
import { PostList } from "./post-list";
import { PostSearch } from "./post-search";
import { TickedPosts } from "./ticked-posts";
import { ListPager } from "@/components/resource/list-pager";
import { TickAll } from "@/components/resource/tick-all";
import { ActionButton, Form } from "@/components/ui/form";
import { changePosts, undoDeletion } from "@/lib/posts/actions";
import { ButtonLink } from "@/components/ui/link";
import { Icon } from "@/components/ui/icon";
import { PageHeader } from "@/components/ui/layout";
import { config } from "@/lib/config";
import type { Page } from "@/lib/db/paging";
import type { Viewer, Workspace } from "@/lib/guard/scope";
import { useT } from "@/lib/i18n/server";
import { type ListedPost, mayChange } from "@/lib/posts/queries";
import type { PostFilter } from "@/lib/posts/schema";

interface Props {
  viewer: Viewer;
  workspace: Workspace;
  posts: Page<ListedPost>;
  filter: PostFilter;
  /** A post that was just moved to the trash. */
  deleted?: { id: string; version?: string };
}

export function PostsView({ viewer, workspace, posts, filter, deleted }: Props) {
  const t = useT();
  const base = `/w/${workspace.id}/posts`;
  const mayTick = (post: ListedPost) => mayChange(viewer, workspace, post);
  const ticks = posts.rows.some(mayTick);
  return (
    <>
      <PageHeader title={t("Posts")}>
        <ButtonLink variant="quiet" href={`${base}/transfer`}>
          {t("Import and export")}
        </ButtonLink>
        {workspace.permissions.includes("posts:write") && (
          <ButtonLink href={`${base}/new`}>
            <Icon of={Plus} /> {t("New post")}
          </ButtonLink>
        )}
      </PageHeader>
      {deleted && (
        <div role="status" className="panel flex items-center justify-between gap-3 px-4 py-2">
          {t("The post is in the trash.")}
          <ActionButton action={undoDeletion} hidden={{ workspace: workspace.id, ...deleted }}>
            {t("Undo")}
          </ActionButton>
        </div>
      )}
      <PostSearch filter={filter} />
      <Form
        key={JSON.stringify(filter)}
        action={changePosts}
        hidden={{ workspace: workspace.id }}
        resets
        className="group flex flex-col gap-3 [counter-reset:ticked]"
      >
        {ticks && (
          <label className="-mb-1 flex items-center gap-3 self-start px-[17px] text-[13px] text-muted noscript:hidden">
            <TickAll /> {t("Select all")}
          </label>
        )}
        <PostList
          base={base}
          posts={posts.rows}
          filter={filter}
          showsAuthors={!workspace.personal && workspace.permissions.includes("members:list")}
          mayTick={ticks ? mayTick : undefined}
        />
        {ticks && (
          <TickedPosts areTrashed={filter.status === "trashed"} keptFor={t.duration(config.posts.trashSeconds)} />
        )}
      </Form>
      <ListPager query={filter} page={posts} />
    </>
  );
}
