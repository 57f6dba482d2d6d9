import { PostEditor } from "@/components/posts/post-editor";
import type { PageOf } from "@/components/shell/page-props";
import { PageHeader } from "@/components/ui/layout";
import { requireWorkspace } from "@/lib/guard/page";
import { uploadLimit } from "@/lib/guard/upload";

export const metadata = { title: "New post" };

export default async function NewPostPage({ params }: PageOf<"workspace">) {
  const { viewer, workspace } = await requireWorkspace((await params).workspace, "posts:write");
  return (
    <>
      <PageHeader title="New post" />
      <PostEditor
        maxUploadBytes={uploadLimit()}
        user={{ id: viewer.id, draftKey: viewer.draftKey }}
        workspace={workspace.id}
        formKey={crypto.randomUUID()}
      />
    </>
  );
}
