import type { Task } from "graphile-worker";
import { z } from "zod";
import { config } from "../config";
import type { Work } from "../feature";
import type { Composer } from "../mail/task";
import { appUrl } from "../security/origin";
import { randomToken, sha256 } from "../security/tokens";
import { type Notification, rowPathOf, textOf } from "./words";

const LISTED = 20;

export const gatherInbox: Task = async (payload, { query }) => {
  await query("select private.inbox_gather($1)", [z.object({ workspace: z.guid() }).parse(payload).workspace]);
};

export const tidyInbox: Task = async (_payload, { query }) => {
  const { keepSeconds, unsubscribeSeconds } = config.inbox;
  await query("delete from private.inbox_items where created_at < now() - make_interval(secs => $1)", [keepSeconds]);
  await query("delete from private.inbox_tokens where created_at < now() - make_interval(secs => $1)", [
    unsubscribeSeconds,
  ]);
};

export const unreadMail: Composer = async ({ sql, to, data: { workspace, user, mail }, t }) => {
  // An address that has been given up since gets nothing.
  const { rows: teams } = await sql<{ name: string }>(
    "select w.name from public.workspaces w, public.users u where w.id = $1 and u.id = $2 and u.email = $3",
    [workspace, user, to],
  );
  const { rows: items } = await sql<Notification>("select * from private.inbox_for_mail($1, $2, $3)", [
    workspace,
    user,
    mail,
  ]);
  if (!teams[0] || !items.length) return null;
  const token = randomToken();
  await sql("insert into private.inbox_tokens (hash, user_id) values ($1, $2)", [sha256(token), user]);
  return {
    subject: t("You have {count, plural, one {# unread notification} other {# unread notifications}}", {
      count: items.length,
    }),
    paragraphs: [
      t(items.length > LISTED ? 'In "{team}", of which these are the first {max}:' : 'In "{team}":', {
        team: teams[0].name,
        max: LISTED,
      }),
    ],
    links: items.slice(0, LISTED).map((item) => ({ label: textOf(item, t), url: appUrl(rowPathOf(workspace!, item)) })),
    button: { label: t("Open your inbox"), url: appUrl(`/w/${workspace}/inbox`) },
    footnote: t("Your inbox has the settings for this mail."),
    unsubscribe: appUrl(`/api/inbox/unsubscribe?token=${token}`),
  };
};

export const work: Work = {
  jobsAcrossAllTenants: { gather_inbox: gatherInbox, tidy_inbox: tidyInbox },
  schedules: { tidy_inbox: { everySeconds: 3600 } },
  mails: { inbox_unread: unreadMail },
};
