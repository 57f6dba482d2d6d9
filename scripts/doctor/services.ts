// The doctor's checks of what the app leans on: mail, the job queue, the pooler and the bucket.
import { Client } from "pg";
import { config } from "@/lib/config";
import { connectionTo } from "@/lib/db/postgres";
import { formatBytes } from "@/lib/format";
import { smtpTransport } from "@/lib/mail/smtp";
import { type Check, get } from "./check";

const QUEUE = `select public.queue_state() as state, exists (select from private.workers where seen_at > now() - $1::interval) as seen,
  (select left(last_error, 200) from graphile_worker.jobs where task_identifier = 'send_mail' and last_error is not null
   order by updated_at desc limit 1) as refusal`;

export const SERVICE_CHECKS: Record<string, Check> = {
  SMTP: {
    remedy:
      "Check SMTP_URL: its host, its port, and its login, in which / is written %2F. Off loopback it must offer TLS.",
    find: ({ SMTP_URL }) =>
      smtpTransport(SMTP_URL)
        .verify()
        .then(
          () => [],
          (error) =>
            error.code === "EAUTH"
              ? [`the server refused the login: ${error.response ?? error.message}`]
              : Promise.reject(error),
        ),
  },
  "job worker": {
    remedy:
      "Leave RUN_WORKER on, run `npm run worker`, or set CRON_SECRET and call /api/cron. " +
      "If one of those is so, its log says why it cannot work: most often DATABASE_URL or DATABASE_CA_CERT.",
    async find({ CRON_SECRET }, sql) {
      // A cron may come only once a day.
      const within = CRON_SECRET ? "26 hours" : "5 minutes";
      const { state, seen, refusal } = (await (await sql()).query(QUEUE, [within])).rows[0];
      return [
        state === "stalled" && "jobs have waited for more than five minutes",
        state === "failing" && `mail has been refused for more than fifteen minutes: ${refusal}`,
        !seen && `no worker has run in ${within}`,
      ];
    },
  },
  "room for connections": {
    remedy: "Raise the pooler's size, lower DATABASE_POOL_SIZE, or run fewer instances with RUN_WORKER on.",
    // A pooler does not say how large it is, so this takes what one more instance would, as each deployment does for a moment.
    async find({ DATABASE_URL, DATABASE_POOL_SIZE: size }, sql) {
      await sql();
      const clients = Array.from({ length: size - 1 }, () =>
        new Client({ ...connectionTo(DATABASE_URL), query_timeout: 5000 }).on("error", () => {}),
      );
      const tries = await Promise.allSettled(
        clients.map(async (client) => (await client.connect(), client.query("select"))),
      );
      await Promise.allSettled(clients.map((client) => client.end()));
      const room = 1 + tries.filter(({ status }) => status === "fulfilled").length;
      return [room < size && `there is room for ${room} more connections, and an instance may need ${size}`];
    },
  },
  "file storage": {
    remedy: "In Supabase Storage, make a private bucket with no limit on types, and set STORAGE_BUCKET to its name.",
    async find({ SUPABASE_URL, SUPABASE_SECRET_KEY: key, STORAGE_BUCKET: name, APP_URL }) {
      if (!name)
        return [
          (await get(`${APP_URL}/api/health`)).headers.has("x-vercel-id") &&
            "Vercel keeps no files, and STORAGE_BUCKET is not set",
        ];
      const response = await get(`${SUPABASE_URL}/storage/v1/bucket/${name}`, {
        headers: { apikey: key, authorization: `Bearer ${key}` },
      });
      const bucket = await response.json();
      if (!response.ok) return [`the bucket "${name}" cannot be used: ${bucket.message}`];
      const takesOurs = (type: string) => ["application/octet-stream", "application/*", "*/*"].includes(type);
      return [
        bucket.public && `the bucket "${name}" is public, so anyone who has a file's id can read it`,
        bucket.allowed_mime_types?.length &&
          !bucket.allowed_mime_types.some(takesOurs) &&
          "the bucket refuses application/octet-stream, as which files are stored",
        bucket.file_size_limit &&
          bucket.file_size_limit < config.files.maxBytes &&
          `the bucket takes files of at most ${formatBytes(bucket.file_size_limit)}`,
      ];
    },
  },
};
