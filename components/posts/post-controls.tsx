import { Dialog } from "@/components/ui/dialog";
import { ActionButton } from "@/components/ui/form";
import { config } from "@/lib/config";
import { duration } from "@/lib/format";
import { deletePost, purgePost, restorePost, setPostStatus } from "@/lib/posts/actions";
import type { Post } from "@/lib/posts/queries";

export function PostControls({ workspace, post: { id, status, version } }: { workspace: string; post: Post }) {
  const hidden = { workspace, id };
  if (status === "trashed") {
    return (
      <>
        <ActionButton action={restorePost} hidden={hidden}>
          Restore
        </ActionButton>
        <Dialog
          action={purgePost}
          hidden={{ ...hidden, version }}
          trigger="Delete for good"
          title="Delete this post for good?"
          text="Its history goes too, as do files that nothing else uses. This cannot be undone."
          submit="Delete it"
          destructive
        />
      </>
    );
  }
  return (
    <>
      <Dialog
        action={deletePost}
        hidden={hidden}
        trigger="Delete"
        title="Delete this post?"
        text={`It stays in the trash for ${duration(config.posts.trashSeconds)}.`}
        submit="Move to trash"
        destructive
      />
      <ActionButton
        action={setPostStatus}
        hidden={{ ...hidden, version, status: status === "draft" ? "published" : "draft" }}
      >
        {status === "draft" ? "Publish" : "Unpublish"}
      </ActionButton>
    </>
  );
}
