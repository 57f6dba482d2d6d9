import { cache } from "react";
import { AttachFile, FileList } from "@/components/files/attachments";
import { PostControls } from "@/components/posts/post-controls";
import { PostDate } from "@/components/posts/post-date";
import { PostEditor } from "@/components/posts/post-editor";
import { ShownVersion } from "@/components/posts/shown-version";
import type { PageOf } from "@/components/shell/page-props";
import { Alert } from "@/components/ui/alert";
import { PageHeader } from "@/components/ui/layout";
import { ButtonLink } from "@/components/ui/link";
import { SafeHtml } from "@/components/ui/safe-html";
import { listFiles } from "@/lib/files/queries";
import { requireWorkspace } from "@/lib/guard/page";
import { uploadLimit } from "@/lib/guard/upload";
import { msg } from "@/lib/i18n/marks.mjs";
import { getT } from "@/lib/i18n/server";
import { renderOnPage } from "@/lib/markdown/on-page";
import { getPost, mayChange } from "@/lib/posts/queries";

const STATES: Record<string, string> = {
  draft: msg("Draft"),
  published: msg("Published"),
  trashed: msg("In the trash"),
};

// The page and its title share one reading.
const requirePost = cache((workspace: string, id: string) =>
  requireWorkspace(workspace, "posts:read", (scope) => Promise.all([getPost(scope, id), listFiles(scope, id)])),
);

export async function generateMetadata(props: PageOf<"workspace" | "id">) {
  const { workspace, id } = await props.params;
  return { title: (await requirePost(workspace, id)).data[0].title };
}

export default async function PostPage(props: PageOf<"workspace" | "id">) {
  const params = await props.params;
  const { viewer, workspace, data } = await requirePost(params.workspace, params.id);
  const t = await getT();
  const [post, files] = data;
  const { id, title, body, version, status } = post;
  const html = await renderOnPage(post);
  const isAllowed = mayChange(viewer, workspace, post);
  const isEditable = isAllowed && status !== "trashed";
  return (
    <ShownVersion>
      <PageHeader
        title={title}
        hidesTitle={isEditable}
        text={
          <>
            {t(STATES[status]!)} · {t.rich("saved {when}", { when: <PostDate at={post.updated_at} /> })}
            {post.publication_date && (
              <>
                {" "}
                ·{" "}
                {t.rich(status === "published" ? "dated {when}" : "will be dated {when}", {
                  when: <PostDate at={post.publication_date} as="day" />,
                })}
              </>
            )}
          </>
        }
      >
        {status === "published" && (
          <ButtonLink variant="quiet" href={`/p/${id}`} target="_blank">
            {t("Public page")}
          </ButtonLink>
        )}
        {version > 1 && (
          <ButtonLink variant="quiet" href={`/w/${workspace.id}/posts/${id}/history`}>
            {t("History")}
          </ButtonLink>
        )}
        {isAllowed && <PostControls workspace={workspace.id} post={post} />}
      </PageHeader>
      {post.import_doubts && (
        <Alert tone="warning">
          {t("Read this before you publish it. The import noted: {reason}", { reason: post.import_doubts.join(" ") })}
        </Alert>
      )}
      {isEditable ? (
        <PostEditor
          maxUploadBytes={uploadLimit()}
          user={{ id: viewer.id, draftKey: viewer.draftKey }}
          workspace={workspace.id}
          post={{ id, title, body, version, status, html }}
        />
      ) : (
        <article className="panel p-6">
          <SafeHtml html={html} />
        </article>
      )}
      <FileList workspace={workspace.id} row={id} files={files} mayChange={isEditable} />
      {isEditable && (
        <div className="hidden noscript:block">
          <AttachFile workspace={workspace.id} row={id} page={`/w/${workspace.id}/posts/${id}`} />
        </div>
      )}
    </ShownVersion>
  );
}
