import type { Task } from "graphile-worker";
import { config } from "../config";
import { composers } from "../mail/task";
import { appUrl } from "../security/origin";

/** Mails each admin once for a burst. An hour that only continues the last one's burst sends nothing. */
export const alertBursts: Task = async (_payload, { query }) => {
  await query(
    `with bursts as (
       update private.event_counts set alerted = true where not alerted and count >= ($1::jsonb ->> kind)::integer returning *
     )
     select private.queue_mail('burst', email, jsonb_build_object('kind', kind, 'count', count::text))
     from bursts b, public.users where is_admin and not exists (
       select from private.event_counts where kind = b.kind and alerted and hour = b.hour - interval '1 hour')`,
    [config.alertThresholds],
  );
};

export const adminMails = composers({
  burst({ data, t }) {
    const [isDenial, count] = [data.kind === "denial", Number(data.count)];
    return {
      subject: t(isDenial ? "A burst of denied requests" : "A burst of failed sign-ins"),
      paragraphs: [
        t(
          isDenial
            ? "There have been {count} denied requests this hour. You get no further mail while the burst lasts."
            : "There have been {count} failed sign-ins this hour. You get no further mail while the burst lasts.",
          { count },
        ),
      ],
      button: { label: t("Open the admin console"), url: appUrl("/admin") },
    };
  },
});
