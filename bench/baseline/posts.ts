import { Pool } from "pg";
import type { ListedPost } from "@/lib/posts/queries";
import { singleton } from "@/lib/singleton";

// Beside the app's own, this is what the role's limit on connections leaves.
const pool = singleton("baseline-pool", () => new Pool({ connectionString: process.env.DATABASE_URL, max: 8 }));

export const FOR_API = "id, title, status, created_at, updated_at, excerpt";
const FOR_PAGE = `${FOR_API}, version, author_id,
  (select json_build_object('name', name) from users where id = author_id) as author`;

/** The first page by direct SQL, as the tables' owner: no session, no Data API and no RLS. */
export async function firstPage(workspaceId: string, columns = FOR_PAGE) {
  const { rows } = await pool.query<{ post: ListedPost }>(
    `select to_json(p) as post from (select ${columns} from posts
     where workspace_id = $1 and trashed_at is null order by updated_at desc, id desc limit 21) p`,
    [workspaceId],
  );
  const posts = rows.slice(0, 20).map(({ post }) => post);
  const last = rows.length > 20 && posts.at(-1);
  return {
    rows: posts,
    next: last ? Buffer.from(JSON.stringify(["updated_at", last.updated_at, last.id])).toString("base64url") : null,
  };
}
