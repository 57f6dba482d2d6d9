import { removeOrphans } from "@/lib/files/jobs";
import { fileStore } from "@/lib/files/store";
import { anon, dataApi, jobHelpers, rpc, sql } from "./data";

export const PDF = { name: "a.pdf", bytes: Buffer.from("%PDF-1.4\n".padEnd(100)) };

export const isReadBy = async (caller, { id }) =>
  (await dataApi(caller, "GET", `files?id=eq.${id}&select=id`)).body.length === 1;

export const isPublic = async ({ id }) => (await rpc(anon, "published_file", { p_id: id })).body.length === 1;

/** Whether the file's bytes are still there after a month, and the clean-up job. */
export async function lasts({ id }) {
  await sql("update files set created_at = now() - interval '30 days' where id = $1", id);
  await removeOrphans({}, jobHelpers);
  return fileStore()
    .get(id)
    .then(
      () => true,
      () => false,
    );
}
