import type { Task } from "graphile-worker";
import { config } from "../config";

export const purgeTrash: Task = async (_payload, { query }) => {
  const purge = `delete from public.posts where id in (
    select id from public.posts where trashed_at < now() - make_interval(secs => $1) limit 200 for update skip locked)`;
  while ((await query(purge, [config.posts.trashSeconds])).rowCount);
  await query("delete from public.imports where created_at < now() - interval '1 day' and state <> 'running'");
};
