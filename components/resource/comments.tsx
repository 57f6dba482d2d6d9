import { Avatar } from "@/components/ui/avatar";
import { Dialog } from "@/components/ui/dialog";
import { TextArea } from "@/components/ui/field";
import { Form, Submit } from "@/components/ui/form";
import { ButtonLink } from "@/components/ui/link";
import { SafeHtml } from "@/components/ui/safe-html";
import { Time } from "@/components/ui/time";
import type { Page } from "@/lib/db/paging";
import { askAhead, requireUser } from "@/lib/guard/page";
import { preloaded } from "@/lib/guard/preload";
import type { Scope, Workspace } from "@/lib/guard/scope";
import type { Action } from "@/lib/guard/state";
import { getT, useT } from "@/lib/i18n/server";
import { renderOnPage } from "@/lib/markdown/on-page";
import type { SanitizedHtml } from "@/lib/markdown/render";
import type { Comment } from "@/lib/resource/comments";
import type { Filter } from "@/lib/resource/input";
import { mayOn } from "./access";
import { thisPage } from "./aside";
import { Section } from "./children";
import type { StoredRow, View } from "./view";

const SHOWN = 30;
const CURSOR = "comments_cursor";

interface Thread {
  /** The comments' column for the row that they are on. */
  by: string;
  list(scope: Scope, filter: Filter, size: number): Promise<Page<Comment>>;
  add: Action;
  save: Action;
  remove: Action;
}

function Entry({
  comment,
  html,
  workspace,
  own,
}: {
  comment: Comment;
  html?: SanitizedHtml;
  workspace: string;
  own?: Thread;
}) {
  const t = useT();
  const { id, body, author, author_id, version, created_at } = comment;
  const name = author?.row_name ?? (author_id ? t("Hidden") : t("Someone who has gone"));
  const hidden = { workspace, id, version };
  return (
    <li className="flex gap-3 px-4 py-3">
      <Avatar name={author?.row_name ?? "?"} id={null} />
      <div className="min-w-0 grow">
        <div className="flex min-h-7 flex-wrap items-center gap-x-2">
          <bdi className="font-medium wrap-anywhere">{name}</bdi>
          <Time at={created_at} />
          {version > 1 && <span className="text-muted">{t("(edited)")}</span>}
          {own && (
            <div className="-my-1 ms-auto flex">
              <Dialog
                key={version}
                action={own.save}
                hidden={hidden}
                trigger={t("Edit")}
                look="quiet"
                title={t("Edit your comment")}
                submit={t("Save comment")}
              >
                <TextArea name="body" label={t("Your comment")} bare required rows={8} defaultValue={body} />
              </Dialog>
              <Dialog
                action={own.remove}
                hidden={hidden}
                trigger={t("Remove")}
                look="quiet"
                title={t("Remove your comment?")}
                text={t("This cannot be undone.")}
                submit={t("Remove comment")}
                destructive
              />
            </div>
          )}
        </div>
        <div className="wrap-anywhere [&_.prose]:text-sm">
          {html ? <SafeHtml html={html} /> : <p className="whitespace-pre-wrap">{body}</p>}
        </div>
      </div>
    </li>
  );
}

/** Makes the thread on a row's page. Whoever may update the row may comment, and edit and remove their own. */
export function commentsOf<Row extends StoredRow>(viewFor: (workspace: Workspace) => View<Row>, thread: Thread) {
  const pageOf = (workspaceId: string, id: string, cursor?: string) =>
    askAhead((scope) => thread.list({ ...scope, workspaceId }, { [thread.by]: id, cursor }, SHOWN));
  const newest = preloaded(pageOf);

  return async function Comments({ workspace, row }: { workspace: Workspace; row: Row }) {
    const [{ path, query }, { viewer }] = [await thisPage(), await requireUser()];
    const t = await getT();
    const cursor = query.get(CURSOR);
    const { rows, next } = await (cursor ? pageOf(workspace.id, row.id, cursor) : newest(workspace.id, row.id));
    const mayWrite = await mayOn("update", viewFor(workspace), row);
    const entries = [];
    // One at a time, since the renderer's queue is short. A text that it refuses is shown as it was typed.
    for (const comment of rows.toReversed())
      entries.push({ comment, html: await renderOnPage(comment).catch(() => undefined) });
    const link = (label: string, to?: string) => {
      const others = [...query].filter(([name]) => name !== CURSOR);
      return (
        <ButtonLink
          variant="quiet"
          scroll={false}
          href={`${path}?${new URLSearchParams(to ? [...others, [CURSOR, to]] : others)}`}
        >
          {label}
        </ButtonLink>
      );
    };
    return (
      <Section
        title={t("Comments")}
        buttons={
          <>
            {next && link(t("Earlier comments"), next)}
            {cursor && link(t("Latest comments"))}
          </>
        }
      >
        {entries.length ? (
          <ol className="panel divide-y">
            {entries.map((entry) => (
              <Entry
                key={entry.comment.id}
                {...entry}
                workspace={workspace.id}
                own={mayWrite && entry.comment.author_id === viewer.id ? thread : undefined}
              />
            ))}
          </ol>
        ) : (
          <p className="text-muted">{t("No comments yet.")}</p>
        )}
        {mayWrite && !cursor && (
          <Form
            action={thread.add}
            hidden={{ workspace: workspace.id, [thread.by]: row.id, _once: crypto.randomUUID() }}
            resets
            className="flex flex-col gap-2"
          >
            <TextArea
              name="body"
              label={t("New comment")}
              bare
              required
              rows={3}
              placeholder={t("Write a comment. Markdown works.")}
            />
            <Submit variant="secondary" className="self-end">
              {t("Comment")}
            </Submit>
          </Form>
        )}
      </Section>
    );
  };
}
