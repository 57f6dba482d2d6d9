import { PostEditor } from "@/components/posts/post-editor";
import type { PageOf } from "@/components/shell/page-props";
import { PageHeader } from "@/components/ui/layout";
import { requireWorkspace } from "@/lib/guard/page";
import { uploadLimit } from "@/lib/guard/upload";
import { getT, pageTitle } from "@/lib/i18n/server";

export const generateMetadata = pageTitle("New post");

export default async function NewPostPage({ params }: PageOf<"workspace">) {
  const { viewer, workspace } = await requireWorkspace((await params).workspace, "posts:write");
  const t = await getT();
  return (
    <>
      <PageHeader title={t("New post")} />
      <PostEditor
        maxUploadBytes={uploadLimit()}
        user={{ id: viewer.id, draftKey: viewer.draftKey }}
        workspace={workspace.id}
        formKey={crypto.randomUUID()}
      />
    </>
  );
}
