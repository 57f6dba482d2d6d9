import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { ActionButton } from "@/components/ui/form";
import { config } from "@/lib/config";
import { duration } from "@/lib/format";
import { deletePost, purgePost, restorePost, setPostDate } from "@/lib/posts/actions";
import type { Post } from "@/lib/posts/queries";
import { PublishButton } from "./shown-version";

export function PostControls({ workspace, post }: { workspace: string; post: Post }) {
  const { id, status, version, publication_date } = post;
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
        action={setPostDate}
        hidden={hidden}
        trigger="Date"
        look="quiet"
        title="Change the date"
        text="Readers see it under the title. Left empty, it is the day of publishing."
        submit="Set the date"
      >
        <Field
          key={publication_date}
          name="date"
          label="Published on"
          type="date"
          required={false}
          defaultValue={publication_date?.slice(0, 10)}
        />
      </Dialog>
      <Dialog
        action={deletePost}
        hidden={hidden}
        trigger="Delete"
        title="Delete this post?"
        text={`It stays in the trash for ${duration(config.posts.trashSeconds)}.`}
        submit="Move to trash"
        destructive
      />
      <PublishButton hidden={hidden} version={version} isDraft={status === "draft"} />
    </>
  );
}
