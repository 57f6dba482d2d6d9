import { Check, Inbox } from "lucide";
import { Sentence } from "@/components/audit/entry-row";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Checkbox } from "@/components/ui/field";
import { ActionButton, Form, Submit } from "@/components/ui/form";
import { Icon } from "@/components/ui/icon";
import { Card, EmptyState, PageHeader } from "@/components/ui/layout";
import { Pager } from "@/components/ui/pager";
import { Rows } from "@/components/ui/rows";
import { Time } from "@/components/ui/time";
import { requireWorkspace } from "@/lib/guard/page";
import { getT, pageTitle, useT } from "@/lib/i18n/server";
import { markNotificationsRead, openNotification, saveInboxMail } from "@/lib/inbox/actions";
import { type InboxItem, listInbox, mutedKinds } from "@/lib/inbox/queries";
import { KINDS, textOf, wordsOf } from "@/lib/inbox/words";

export const generateMetadata = pageTitle("Inbox");

function Item({ item, workspace }: { item: InboxItem; workspace: string }) {
  const t = useT();
  const { id, is_read, table_name, row_id } = item;
  return (
    <li className="flex min-h-14 items-center gap-3 py-2 ps-4 pe-2">
      <span className={`size-2 shrink-0 rounded-full ${is_read ? "" : "bg-accent"}`} />
      <Form
        action={openNotification}
        hidden={{ workspace, item: id, table_name, row_id }}
        className="flex min-w-0 grow flex-col gap-2"
      >
        <button className="group flex flex-wrap items-baseline justify-between gap-x-4 text-start">
          <span className={`min-w-0 wrap-anywhere group-hover:underline ${is_read ? "text-muted" : ""}`}>
            {!is_read && <span className="sr-only">{t("Unread:")} </span>}
            <Sentence words={wordsOf(item, t)} />
          </span>
          <Time at={item.created_at} />
        </button>
      </Form>
      <div className="min-w-11">
        {!is_read && (
          <ActionButton
            action={markNotificationsRead}
            hidden={{ workspace, item: id }}
            variant="quiet"
            title={t("Mark as read")}
            aria-label={t("Mark as read: {notification}", { notification: textOf(item, t) })}
          >
            <Icon of={Check} />
          </ActionButton>
        )}
      </div>
    </li>
  );
}

export default async function InboxPage(props: PageOf<"workspace">) {
  const { cursor = "" } = await queryOf(props);
  const before = /^\d{1,15}$/.test(cursor) ? Number(cursor) : undefined;
  const { workspace, data } = await requireWorkspace((await props.params).workspace, "workspace:read", (scope) =>
    Promise.all([listInbox(scope, before), mutedKinds(scope)]),
  );
  const t = await getT();
  const [{ items, next }, muted] = data;
  return (
    <>
      <PageHeader title={t("Inbox")}>
        {items[0] && (next || items.some(({ is_read }) => !is_read)) && (
          <ActionButton
            action={markNotificationsRead}
            hidden={{ workspace: workspace.id, item: items[0].id, older: "yes" }}
          >
            {before ? t("Mark these and older as read") : t("Mark all as read")}
          </ActionButton>
        )}
      </PageHeader>
      {items.length ? (
        <Rows label={t("Notifications")}>
          {items.map((item) => (
            <Item key={item.id} item={item} workspace={workspace.id} />
          ))}
        </Rows>
      ) : (
        <EmptyState
          icon={Inbox}
          title={t("Nothing here")}
          text={t("When something in this workspace needs you, it will appear here.")}
        />
      )}
      <Pager query={{ cursor: before ? cursor : undefined }} next={next ? `${next}` : null} />
      <Card
        title={t("Mail")}
        text={t(
          "What stays unread for a few minutes is gathered into one mail. This holds for all of your workspaces. Mail me when:",
        )}
      >
        <Form action={saveInboxMail} className="flex flex-col gap-3">
          {Object.entries(KINDS).map(([kind, label]) => (
            <Checkbox key={`${kind} ${muted}`} name={kind} label={t(label)} defaultChecked={!muted.includes(kind)} />
          ))}
          <Submit variant="secondary" className="mt-1 self-start">
            {t("Save mail settings")}
          </Submit>
        </Form>
      </Card>
    </>
  );
}
