import type { Task } from "graphile-worker";
import { config } from "../config";
import { fileStore } from "./store";

/** Removes the files of posts that were never saved, then the bytes that no row names. */
export const removeOrphans: Task = async (_payload, { query }) => {
  await query("delete from public.files where post_id is null and created_at < now() - make_interval(secs => $1)", [
    config.files.unattachedSeconds,
  ]);
  const { rows } = await query<{ id: string }>(`
    select id from private.blobs b where (reserved_for is null or created_at < now() - interval '1 hour')
      and not exists (select from public.files where id = b.id) and not exists (select from public.users where avatar_id = b.id)`);
  for (const { id } of rows) {
    await fileStore().remove(id);
    await query("delete from private.blobs where id = $1", [id]);
  }
};
