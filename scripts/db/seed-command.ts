import { randomBytes } from "node:crypto";
import { hashPassword } from "@/lib/auth/password-hash";
import { command } from "../cli";
import { requireLocalDatabase, withDatabase } from "../stack/attach";

const EMAIL = "demo@example.test";
const POSTS = [
  ["Release checklist", "Before each release:\n\n1. Run `npm test`\n2. Read the new migrations\n3. Tag the commit"],
  ["Café notes, 東京", "Search ignores accents and finds CJK text. Try **cafe** or **東京**."],
  [
    "How tenants are kept apart",
    "Every query carries the caller's token, and row-level security decides.\n\n> A forgotten check in TypeScript shows nobody else's rows.",
  ],
  [
    "Welcome",
    "## Start here\n\nPosts are written in **Markdown**. Edit this one and watch the preview.\n\n| Write | Get |\n| --- | --- |\n| `*text*` | *text* |\n| `**text**` | **text** |",
  ],
];

await command(async () => {
  requireLocalDatabase("db:seed");
  const password = randomBytes(15).toString("base64url");
  const hash = await hashPassword(password);
  await withDatabase(async (sql) => {
    const existing = await sql.query("select id from public.users where email = $1", [EMAIL]);
    const { id } =
      existing.rows[0] ?? (await sql.query("select private.create_user($1, 'Demo') as id", [EMAIL])).rows[0];
    await sql.query("insert into private.passwords values ($1, $2) on conflict (user_id) do update set hash = $2", [
      id,
      hash,
    ]);
    for (const [title, body] of existing.rowCount ? [] : POSTS) {
      await sql.query(
        `insert into public.posts (workspace_id, author_id, title, body)
           select id, $1, $2, $3 from public.workspaces where personal_user_id = $1`,
        [id, title, body],
      );
    }
  });
  console.log(`Sign in as ${EMAIL} with the password ${password}`);
});
