import { UploadForm } from "@/components/files/upload-form";
import { PostControls } from "@/components/posts/post-controls";
import { PostEditor } from "@/components/posts/post-editor";
import type { PageOf } from "@/components/shell/page-props";
import { Dialog } from "@/components/ui/dialog";
import { PageHeader } from "@/components/ui/layout";
import { ButtonLink } from "@/components/ui/link";
import { Row, Rows } from "@/components/ui/rows";
import { SafeHtml } from "@/components/ui/safe-html";
import { config } from "@/lib/config";
import { deleteFile } from "@/lib/files/actions";
import { listFiles } from "@/lib/files/queries";
import { formatBytes, relativeTime } from "@/lib/format";
import { requireWorkspace } from "@/lib/guard/page";
import { renderStored } from "@/lib/markdown/render";
import { getPost, mayChange } from "@/lib/posts/queries";

export const metadata = { title: "Post" };

const STATES: Record<string, string> = { draft: "Draft", published: "Published", trashed: "In the trash" };

export default async function PostPage(props: PageOf<"workspace" | "id">) {
  const params = await props.params;
  const { viewer, workspace, data } = await requireWorkspace(params.workspace, "posts:read", (scope) =>
    Promise.all([getPost(scope, params.id), listFiles(scope, params.id)]),
  );
  const [post, files] = data;
  const { id, title, body, version, status } = post;
  const html = await renderStored(post);
  const isAllowed = mayChange(viewer, workspace, post);
  const isEditable = isAllowed && status !== "trashed";
  return (
    <>
      <PageHeader title={title} text={`${STATES[status]} · saved ${relativeTime(post.updated_at)}`}>
        {status === "published" && (
          <ButtonLink variant="quiet" href={`/p/${id}`} target="_blank">
            Public page
          </ButtonLink>
        )}
        {version > 1 && (
          <ButtonLink variant="quiet" href={`/w/${workspace.id}/posts/${id}/history`}>
            History
          </ButtonLink>
        )}
        {isAllowed && <PostControls workspace={workspace.id} post={post} />}
      </PageHeader>
      {isEditable ? (
        <PostEditor
          user={{ id: viewer.id, draftKey: viewer.draftKey }}
          workspace={workspace.id}
          post={{ id, title, body, version, status, html }}
        />
      ) : (
        <article className="panel p-6">
          <SafeHtml html={html} />
        </article>
      )}
      <Rows label="Files">
        {files.map((file) => (
          <Row
            key={file.id}
            title={
              <a href={`/api/files/${file.id}`} target="_blank" className="link">
                {file.name}
              </a>
            }
            text={formatBytes(file.size)}
          >
            {isEditable && (
              <Dialog
                action={deleteFile}
                hidden={{ workspace: workspace.id, id: file.id }}
                trigger="Remove"
                title={`Delete ${file.name}?`}
                text="Links to it will stop working."
                submit="Delete file"
                destructive
              />
            )}
          </Row>
        ))}
      </Rows>
      {isEditable && (
        <div className="hidden noscript:block">
          <UploadForm
            url={`/api/w/${workspace.id}/files?post=${id}`}
            label="File"
            submit="Attach"
            maxBytes={config.files.maxBytes}
          />
        </div>
      )}
    </>
  );
}
