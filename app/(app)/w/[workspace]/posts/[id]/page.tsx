import { PostEditor } from "@/components/posts/post-editor";
import { type PageOf } from "@/components/shell/page-props";
import { Dialog } from "@/components/ui/dialog";
import { PageHeader } from "@/components/ui/layout";
import { SafeHtml } from "@/components/ui/safe-html";
import { Time } from "@/components/ui/time";
import { requireWorkspace } from "@/lib/guard/page";
import { renderStored } from "@/lib/markdown/render";
import { deletePost } from "@/lib/posts/actions";
import { getPost, mayChange } from "@/lib/posts/queries";

export const metadata = { title: "Post" };

export default async function PostPage(props: PageOf<"workspace" | "id">) {
  const params = await props.params;
  const {
    viewer,
    workspace,
    data: post,
  } = await requireWorkspace(params.workspace, "posts:read", (scope) => getPost(scope, params.id));
  const { id, title, body, version } = post;
  const html = await renderStored(post);
  const editable = mayChange(viewer, workspace, post);
  return (
    <>
      <PageHeader
        title={title}
        text={
          <>
            Updated <Time at={post.updated_at} />
          </>
        }
      >
        {editable && (
          <Dialog
            action={deletePost}
            hidden={{ workspace: workspace.id, id }}
            trigger="Delete"
            title="Delete this post?"
            text="This cannot be undone."
            submit="Delete post"
            destructive
          />
        )}
      </PageHeader>
      {editable ? (
        <PostEditor workspace={workspace.id} post={{ id, title, body, version, html }} />
      ) : (
        <article className="panel p-6">
          <SafeHtml html={html} />
        </article>
      )}
    </>
  );
}
