import type { Task } from "graphile-worker";
import { z } from "zod";
import type { Work } from "../feature";
import type { Composer } from "../mail/task";
import { appUrl } from "../security/origin";
import { formSettingsPath } from "./addresses";

export const endLostLinks: Task = async (payload, { query }) => {
  await query("select private.end_lost_links($1)", [z.object({ workspace: z.guid() }).parse(payload).workspace]);
};

/** Deletes what has expired, and the forms and links of resources that have been removed. */
export const tidySharing: Task = async (_payload, { query }) => {
  await query("delete from private.form_drafts where expires_at < now()");
  await query("delete from private.row_links where expires_at < now()");
  await query("delete from private.sharing_rules where private.shared_name(row_table) is null");
};

const formIsFull: Composer = async ({ sql, data: { workspace, table, reason }, t }) => {
  const [team] = (await sql<{ name: string }>("select name from public.workspaces where id = $1", [workspace])).rows;
  if (!team) return null;
  return {
    subject: t("A public form is turning people away"),
    paragraphs: [
      t(
        'Someone tried to send the public form for {things} of "{name}", and there was no room for it. They were asked to try again later.',
        { things: table!.replaceAll("_", " "), name: team.name },
      ),
      t.restate(reason!),
    ],
    button: { label: t("See the form"), url: appUrl(formSettingsPath(workspace!, table!)) },
    footnote: t("You get this mail at most once a day for each form."),
  };
};

export const work: Work = {
  jobsAcrossAllTenants: { end_lost_links: endLostLinks, tidy_sharing: tidySharing },
  schedules: { tidy_sharing: { everySeconds: 3600 } },
  mails: { public_form_full: formIsFull },
};
