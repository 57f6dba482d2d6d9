import type { Task } from "graphile-worker";
import { config } from "../config";
import { fileStore } from "./store";

const ORPHANS = `
  select id from private.blobs b
  where (reserved_for is null and reserved_by_hash is null or created_at < now() - interval '1 hour')
    and not exists (select from public.files where id = b.id) and not exists (select from public.users where avatar_id = b.id)
  limit 5000`;

/** Removes the files that nothing holds, once they are old enough, then the bytes that no row names. */
export const removeOrphans: Task = async (_payload, { query }) => {
  await query("select private.release_unheld_files(now() - make_interval(secs => $1))", [
    config.files.unattachedSeconds,
  ]);
  for (let ids; (ids = (await query<{ id: string }>(ORPHANS)).rows.map(({ id }) => id)).length;)
    for (const id of ids) {
      await fileStore().remove(id);
      await query("delete from private.blobs where id = $1", [id]);
    }
};
