import { unwrap } from "@/lib/db/result";
import { askAhead } from "@/lib/guard/page";
import { preloaded } from "@/lib/guard/preload";
import { joinTableOf } from "@/lib/resource/names";
import { anyTable } from "@/lib/resource/rows";
import { type ShownFile, Thumbnail } from "./thumbnail";

/** The files in one row's list, oldest first. The row's own query has only their ids, since each file's policy costs a lookup. */
export const filesOf = preloaded((table: string, name: string, row: string) =>
  askAhead(async (scope) => {
    const links = anyTable<ShownFile & { created_at: string }>(scope, joinTableOf(table, name));
    const files = await unwrap(links.select("...files!inner(id, name, type, created_at)").match({ row_id: row }));
    return files.sort((a, b) => a.created_at.localeCompare(b.created_at));
  }),
);

export async function Gallery({ table, name, row }: { table: string; name: string; row: string }) {
  const files = await filesOf(table, name, row);
  if (!files.length) return <span className="text-muted">—</span>;
  return (
    <ul className="flex flex-wrap gap-3">
      {files.map((file) => (
        <li key={file.id}>
          <Thumbnail file={file} />
        </li>
      ))}
    </ul>
  );
}
