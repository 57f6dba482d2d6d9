import type { Task } from "graphile-worker";
import { z } from "zod";

const INSERT_BATCH = `
  insert into public.posts (workspace_id, author_id, title, body, status, created_at, updated_at, published_at)
  select i.workspace_id, i.author_id, p.title, p.body, p.status,
    coalesce(p.created_at, p.updated_at, now()), coalesce(p.updated_at, p.created_at, now()), p.created_at
  from private.import_batches b join public.imports i on i.id = b.import_id,
    jsonb_to_recordset(b.posts) p (title text, body text, status text, created_at timestamptz, updated_at timestamptz)
  where b.import_id = $1 and b.id = $2`;

/** Adds all of an import's posts or none. Progress goes through another connection, so it shows before the commit. */
export const importPosts: Task = async (payload, { query, withPgClient }) => {
  const { id } = z.object({ id: z.guid() }).parse(payload);
  await withPgClient(async (sql) => {
    try {
      await sql.query("begin; set local app.importing = 'on'");
      const running = await sql.query(
        "select from public.imports where id = $1 and state = 'running' for no key update",
        [id],
      );
      const batches = running.rowCount
        ? (await sql.query("select id from private.import_batches where import_id = $1 order by id", [id])).rows
        : [];
      let done = 0;
      for (const batch of batches) {
        done += (await sql.query(INSERT_BATCH, [id, batch.id])).rowCount ?? 0;
        await query("update private.import_progress set done = $2 where import_id = $1", [id, done]);
      }
      await sql.query(
        `with finished as (update public.imports set state = 'done' where id = $1 and state = 'running' returning *)
         select private.audit_workspace(workspace_id, 'posts.imported', id, jsonb_build_object('count', $2::integer), author_id),
           private.add_usage(workspace_id, 'posts', $2) from finished`,
        [id, done],
      );
      await sql.query("commit");
    } catch (error) {
      await sql.query("rollback");
      // A refusal, such as a limit, is final. Anything else is tried again.
      const { code, message } = error as Error & { code?: string };
      if (!code?.startsWith("PT")) throw error;
      await sql.query("update public.imports set state = 'failed', failure = $2 where id = $1", [id, message]);
    }
  });
  await query("delete from private.import_batches where import_id = $1", [id]);
};
