import { Pool } from "pg";
import type { ListedPost } from "@/lib/posts/queries";

const pool = new Pool({ connectionString: process.env.DATABASE_URL });

/** The first page by direct SQL, as the tables' owner: no session, no Data API and no RLS. */
export async function firstPage(workspaceId: string) {
  const { rows } = await pool.query<{ post: ListedPost }>(
    `select to_json(p) as post from (select id, title, status, created_at, updated_at, excerpt, version, author_id,
       (select json_build_object('name', name) from users where id = author_id) as author from posts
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
