import { randomBytes } from "node:crypto";
import { hashPassword } from "@/lib/auth/passwords/hash";
import { featureWork } from "@/lib/server/work";
import { command } from "../cli";
import { requireLocalDatabase, withDatabase } from "../stack/attach";

const EMAIL = "demo@example.test";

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
    const [personal] = (await sql.query("select id from public.workspaces where personal_user_id = $1", [id])).rows;
    for (const { seed } of await featureWork())
      await seed?.((text, values) => sql.query(text, values), { userId: id, workspaceId: personal.id });
  });
  console.log(`Sign in as ${EMAIL} with the password ${password}`);
});
