import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { ActionButton } from "@/components/ui/form";
import { config } from "@/lib/config";
import { duration } from "@/lib/format";
import { useT } from "@/lib/i18n/use-t";
import { deletePost, purgePost, restorePost, setPostDate } from "@/lib/posts/actions";
import type { Post } from "@/lib/posts/queries";
import { PublishButton } from "./shown-version";

export function PostControls({ workspace, post }: { workspace: string; post: Post }) {
  const t = useT();
  const { id, status, version, publication_date } = post;
  const hidden = { workspace, id };
  if (status === "trashed") {
    return (
      <>
        <ActionButton action={restorePost} hidden={hidden}>
          {t("Restore")}
        </ActionButton>
        <Dialog
          action={purgePost}
          hidden={{ ...hidden, version }}
          trigger={t("Delete for good")}
          title={t("Delete this post for good?")}
          text={t("Its history goes too, as do files that nothing else uses. This cannot be undone.")}
          submit={t("Delete it")}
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
        trigger={t("Date")}
        look="quiet"
        title={t("Change the date")}
        text={t("Readers see it under the title. Left empty, it is the day of publishing.")}
        submit={t("Set the date")}
      >
        <Field
          key={publication_date}
          name="date"
          label={t("Published on")}
          type="date"
          required={false}
          defaultValue={publication_date?.slice(0, 10)}
        />
      </Dialog>
      <Dialog
        action={deletePost}
        hidden={hidden}
        trigger={t("Delete")}
        title={t("Delete this post?")}
        text={t("It stays in the trash for {duration}.", { duration: duration(config.posts.trashSeconds) })}
        submit={t("Move to trash")}
        destructive
      />
      <PublishButton hidden={hidden} version={version} isDraft={status === "draft"} />
    </>
  );
}
