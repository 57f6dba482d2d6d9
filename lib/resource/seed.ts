import sharp from "sharp";
import type { Work } from "../feature";
import { fileStore } from "../files/store";
import type { Sql } from "../jobs/task";

/** Makes up the nth row. `rows` has a row of any table that it points at, one of "members", and for a personal row an "own_file". */
export type Sample = (given: {
  n: number;
  rows: Record<string, { id: string } | undefined>;
}) => Record<string, unknown>;

/** A list for a sample: that row's id, if there is such a row yet. */
export const idsOf = (row?: { id: string }) => (row ? [row.id] : []);

const COUNT = 5;

async function sampleFile(sql: Sql, workspaceId: string, userId: string) {
  const bytes = await sharp({ create: { width: 320, height: 200, channels: 3, background: "teal" } })
    .png()
    .toBuffer();
  const id = crypto.randomUUID();
  await sql("insert into private.blobs (id, reserved_for) values ($1, $2)", [id, userId]);
  await fileStore().put(id, bytes);
  await sql(
    `with claimed as (update private.blobs set reserved_for = null where id = $1)
     insert into public.files (id, workspace_id, author_id, name, type, size) values ($1, $2, $3, 'sample.png', 'image/png', $4)`,
    [id, workspaceId, userId, bytes.length],
  );
  return { id };
}

/** Gives the demo account a few rows of a table in which it has none. */
export const seedRows =
  (table: string, owner: "workspace_id" | "user_id", sample: Sample): Work["seed"] =>
  async (sql, { userId, workspaceId }) => {
    const ownerId = owner === "user_id" ? userId : workspaceId;
    const idsIn = async (name: string) =>
      (
        await sql<{ id: string }>(`select id from ${name} where ${owner} = $1 order by created_at limit ${COUNT}`, [
          ownerId,
        ])
      ).rows;
    if ((await idsIn(table)).length) return;
    const targets = await sql<{ name: string }>(
      `select confrelid::regclass::text as name from pg_constraint where conrelid = $1::regclass and cardinality(confkey) = 2
       union select target::text from private.pointers_of($1)`,
      [table],
    );

    for (let n = 1; n <= COUNT; n++) {
      const rows: Parameters<Sample>[0]["rows"] = { members: { id: userId } };
      for (const { name } of targets.rows.filter(({ name }) => name !== "memberships")) {
        const ids = name === "files" ? [await sampleFile(sql, workspaceId, userId)] : await idsIn(name);
        rows[name === "files" && owner === "user_id" ? "own_file" : name] = ids[Math.floor((n - 1) / 2) % ids.length];
      }
      const row = Object.entries({ ...sample({ n, rows }), [owner]: ownerId });
      await sql(
        `insert into ${table} (${row.map(([name]) => `"${name}"`)}) values (${row.map((_, index) => `$${index + 1}`)}) on conflict do nothing`,
        row.map(([, value]) => value),
      );
    }
  };
