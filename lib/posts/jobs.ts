import type { Task } from "graphile-worker";
import { config } from "../config";

const IS_DUE = "trashed_at < now() - make_interval(secs => $1)";

function unlessInUse(error: unknown) {
  if ((error as { code?: string }).code !== "23503") throw error;
}

export const purgeTrash: Task = async (_payload, { query }) => {
  const purge = `delete from public.posts where id in (
    select id from public.posts where ${IS_DUE} limit 200 for update skip locked)`;
  const purgeOne = (id: string) =>
    query(`delete from public.posts where id = $2 and ${IS_DUE}`, [config.posts.trashSeconds, id]).catch(unlessInUse);
  try {
    while ((await query(purge, [config.posts.trashSeconds])).rowCount);
  } catch (error) {
    // A post that another feature's row points at stays, and must not keep the others.
    unlessInUse(error);
    const due = await query<{ id: string }>(`select id from public.posts where ${IS_DUE}`, [config.posts.trashSeconds]);
    for (const { id } of due.rows) await purgeOne(id);
  }
  await query("delete from public.imports where created_at < now() - interval '1 day' and state <> 'running'");
};
