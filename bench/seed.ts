import { randomUUID } from "node:crypto";
import { encode } from "next-auth/jwt";
import type { Client } from "pg";
import { hashPassword } from "@/lib/auth/passwords/hash";
import { config } from "@/lib/config";
import { SESSION_COOKIE } from "@/lib/security/cookies";
import { sha256 } from "@/lib/security/tokens";

export const PASSWORD = randomUUID();
export const RARE_WORD = "quokka";

export interface Person {
  email: string;
  workspace: string;
  cookie: string;
  key: string;
}

export async function addPeople(sql: Client, secret: string, count: number) {
  const hash = await hashPassword(PASSWORD);
  const people: Person[] = [];
  for (let n = 0; n < count; n++) {
    const [email, key] = [`${randomUUID()}@example.test`, config.api.keyPrefix + randomUUID()];
    const userId = (await sql.query("select private.create_user($1, 'Bench user') as id", [email])).rows[0].id;
    const { rows } = await sql.query(
      `with w as (select id from workspaces where personal_user_id = $1),
        p as (insert into private.passwords values ($1, $2)),
        s as (insert into sessions (user_id, method, device, confirm_limit, idle_limit, expires_at) values ($1, 'password', 'Bench', '1 day', '1 day', 'infinity') returning id),
        k as (insert into api_keys (workspace_id, user_id, kind, name, scopes, assurance, expires_at) select id, $1, 'key', 'Bench', '{posts:read,posts:write}', 1, '2200-01-01' from w returning id),
        h as (insert into private.api_secrets select $3, id from k)
       select w.id as workspace, s.id as session from w, s`,
      [userId, hash, sha256(key)],
    );
    const token = await encode({ token: { userId, sessionId: rows[0].session }, salt: SESSION_COOKIE, secret });
    people.push({
      email,
      key,
      workspace: rows[0].workspace,
      cookie: `${SESSION_COOKIE}=${token}; last-workspace=${rows[0].workspace}`,
    });
  }
  return people;
}

/** Loads rows with the table's triggers off and its indexes built afterwards, which is many times faster. */
export async function bulk(sql: Client, table: string, insert: string, values: unknown[]) {
  const { rows } = await sql.query(
    "select indexrelid::regclass::text as name, pg_get_indexdef(indexrelid) as text from pg_index where indrelid = $1::regclass and not indisunique",
    [table],
  );
  await sql.query(
    `set maintenance_work_mem = '512MB'; alter table ${table} disable trigger user; drop index ${rows.map(({ name }) => name).join()}`,
  );
  await sql.query(insert, values);
  await sql.query(`${rows.map(({ text }) => text).join(";")}; alter table ${table} enable trigger user`);
  await sql.query(`vacuum analyze ${table}`);
}

/** Gives each person so many posts, and the first of them `most`. Five of each person's hold the rare word. */
export const addPosts = (sql: Client, people: Person[], each: number, most: number) =>
  bulk(
    sql,
    "posts",
    `insert into posts (workspace_id, author_id, title, body, search, created_at, updated_at)
     select w, (select personal_user_id from workspaces where id = w), 'Post ' || n, body, array_to_tsvector(string_to_array(body, ' ')), at, at
     from unnest($1::uuid[]) with ordinality u (w, place), generate_series(1, case place when 1 then $3::int else $2::int end) n,
       lateral (select now() - n * interval '1 minute' as at, 'notes from meeting number w' || n % 5000 || case when n <= 5 then ' ${RARE_WORD}' else '' end as body) made`,
    [people.map(({ workspace }) => workspace), each, most],
  );

export const addAuditEntries = (sql: Client, { workspace }: Person, count: number) =>
  bulk(
    sql,
    "audit_events",
    `insert into audit_events (workspace_id, action, details, created_at, chain_id, position, hash)
     select $1, case when n <= 25 then 'member.added' else 'post.updated' end, '{}', now() - ($2 - n) * interval '1 second', $1, -n, '' from generate_series(1, $2::int) n`,
    [workspace, count],
  );

/** For each of `places`, a post in that workspace and a key that may change it. A key of its own keeps each within its limit. */
export async function addWriters(sql: Client, places: string[]) {
  const writers = [];
  for (const workspace of places) {
    const key = config.api.keyPrefix + randomUUID();
    const { rows } = await sql.query<{ id: string }>(
      `with w as (select id, personal_user_id as person from workspaces where id = $1),
        k as (insert into api_keys (workspace_id, user_id, kind, name, scopes, assurance, expires_at) select id, person, 'key', 'Bench', '{posts:read,posts:write}', 1, '2200-01-01' from w returning id),
        h as (insert into private.api_secrets select $2, id from k)
       insert into posts (workspace_id, author_id, title, body) select id, person, 'Saved', 'A short body.' from w returning id`,
      [workspace, sha256(key)],
    );
    writers.push({ key, post: rows[0]!.id });
  }
  return writers;
}
