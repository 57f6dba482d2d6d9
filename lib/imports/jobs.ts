import type { Task } from "graphile-worker";
import { z } from "zod";
import { withOwnConnection } from "../jobs/connections";

const INSERT_BATCH = `
  with staged as materialized (
    select gen_random_uuid() as id, i.workspace_id, i.author_id, i.as_drafts, p.*
    from private.import_batches b join public.imports i on i.id = b.import_id, jsonb_to_recordset(b.posts) p (
      title text, body text, status text, created_at timestamptz, updated_at timestamptz, published_at timestamptz, files uuid[], doubts text[])
    where b.import_id = $1 and b.id = $2
  ), added as (
    insert into public.posts (id, workspace_id, author_id, title, body, status, created_at, updated_at, publication_date, import_doubts)
    select id, workspace_id, author_id, title, body, case when as_drafts then 'draft' else status end,
      coalesce(created_at, updated_at, now()), coalesce(updated_at, created_at, now()),
      coalesce(published_at, case when status = 'published' then coalesce(created_at, updated_at, now()) end), doubts
    from staged
  )
  select id, files from staged`;

// This runs outside RLS, so it takes only what its author could: their own upload, which no other feature's row holds.
const HOLD_FILES = `
  insert into public.file_holds (workspace_id, row_id, file_id)
  select f.workspace_id, $2, f.id from public.imports i join public.files f using (workspace_id, author_id)
  where i.id = $1 and f.id = any ($3) and (private.is_unheld(f.id)
    or exists (select from public.file_holds where file_id = f.id and row_table = 'public.posts'::regclass))
  on conflict do nothing`;

/** Adds all of an import's posts or none. Progress goes through another connection, so it shows before the commit. */
export const importPosts: Task = async (payload, { query }) => {
  const { id } = z.object({ id: z.guid() }).parse(payload);
  await withOwnConnection(async (sql) => {
    try {
      await sql("begin; set local app.importing = 'on'");
      const running = await sql("select from public.imports where id = $1 and state = 'running' for no key update", [
        id,
      ]);
      const batches = running.rowCount
        ? (await sql<{ id: number }>("select id from private.import_batches where import_id = $1 order by id", [id]))
            .rows
        : [];
      let done = 0;
      for (const batch of batches) {
        const { rows } = await sql<{ id: string; files: string[] | null }>(INSERT_BATCH, [id, batch.id]);
        for (const post of rows) if (post.files) await sql(HOLD_FILES, [id, post.id, post.files]);
        done += rows.length;
        await query("update private.import_progress set done = $2 where import_id = $1", [id, done]);
      }
      await sql(
        `with finished as (update public.imports set state = 'done' where id = $1 and state = 'running' returning *)
         select private.audit_workspace(workspace_id, 'posts.imported', id, 
           jsonb_build_object('count', $2::integer, 'published', case when as_drafts then '0' else report -> 'published' end), author_id),
           private.add_usage(workspace_id, 'posts', $2) from finished`,
        [id, done],
      );
      await sql("commit");
    } catch (error) {
      await sql("rollback");
      // A refusal, such as a limit, is final. Anything else is tried again.
      const { code, message } = error as Error & { code?: string };
      if (!code?.startsWith("PT")) throw error;
      await sql("update public.imports set state = 'failed', failure = $2 where id = $1", [id, message]);
    }
  });
  await query("delete from private.import_batches where import_id = $1", [id]);
};
