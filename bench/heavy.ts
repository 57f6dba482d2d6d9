// The heavy things that one tenant does in bench/neighbours.ts. Each keeps going for so many seconds.
import { deepStrictEqual } from "node:assert";
import { setTimeout as sleep } from "node:timers/promises";
import type { Client } from "pg";
import { repeat, send } from "./load";
import { bulk } from "./seed";
import type { OtherSite } from "./site";

const LONG_BODY =
  "## A heading\n\nSome **Markdown** with a [link](https://example.test), and a few more plain words.\n\n".repeat(2000);

/** Runs a statement as person `n` would through the Data API, within its time limit. */
export async function runAs(sql: Client, { person }: OtherSite, n: number, statement: string) {
  const { rows } = await sql.query(
    "select user_id as sub, s.id as session_id from sessions s join users u on u.id = user_id where email = $1",
    [person(n).email],
  );
  const claims = sql.escapeLiteral(JSON.stringify(rows[0]));
  await sql.query(
    `set local statement_timeout = '8s'; select set_config('request.jwt.claims', ${claims}, true); ${statement}`,
  );
}

/** A published post of 190 KB. The function that this returns edits it, and gives the longest wait of so many readers. */
export async function longPost(sql: Client, site: OtherSite) {
  const { rows } = await sql.query(
    "insert into posts (workspace_id, title, body, status) values ($1, 'Long', $2, 'published') returning id",
    [site.person(1).workspace, LONG_BODY],
  );
  let edits = 0;
  return async (readers: number) => {
    await sql.query("update posts set title = $2 where id = $1", [rows[0].id, `Long ${++edits}`]);
    const started = performance.now();
    const read = (n: number) => send(`${site.base}/p/${rows[0].id}`, { "x-forwarded-for": `198.18.1.${n}` });
    await Promise.all(Array.from({ length: readers }, (_, n) => read(n)));
    return performance.now() - started;
  };
}

export const queueMails = (sql: Client, workspace: string, count: number) =>
  sql.query(
    `select count(private.queue_mail('webhook_off', n || '@example.test', jsonb_build_object('workspace', $1::text)))
     from generate_series(1, $2::int) n`,
    [workspace, count],
  );

/** Sends 9 MB in the time given. It is no image, so it is refused once it has all been read. */
async function uploadSlowly({ base, env, person }: OtherSite, seconds: number) {
  const [{ workspace, cookie }, piece] = [person(2), Buffer.alloc(300 * 1024)];
  async function* body() {
    yield Buffer.from('--b\r\nContent-Disposition: form-data; name="file"; filename="a.png"\r\n\r\n');
    for (let sent = 0; sent < 30; sent++) yield await sleep((seconds * 1000) / 30, piece);
    yield Buffer.from("\r\n--b--\r\n");
  }
  const headers = { cookie, origin: env.APP_URL!, "content-type": "multipart/form-data; boundary=b" };
  const init = { method: "POST", headers, body: body(), duplex: "half" } as unknown as RequestInit;
  deepStrictEqual((await fetch(`${base}/api/w/${workspace}/files`, init)).status, 415);
}

async function untilNone(sql: Client, query: string) {
  for (let tries = 0; (await sql.query(query)).rowCount; await sleep(500))
    if (++tries > 1200) throw new Error(`After ten minutes, this still finds rows: ${query}`);
}

/** A memo of person 3's, with 200,000 children. The function that this returns deletes it, and waits until it is erased. */
async function largeMemo(sql: Client, site: OtherSite) {
  const { workspace } = site.person(3);
  const { id } = (
    await sql.query("insert into memos (workspace_id, title) values ($1, 'Large') returning id", [workspace])
  ).rows[0];
  await bulk(
    sql,
    "lines",
    "insert into lines (workspace_id, memo_id, label) select $1, $2, n from generate_series(1, 200000) n",
    [workspace, id],
  );
  return async () => {
    await runAs(sql, site, 3, `set local role authenticated; delete from memos where id = '${id}'`);
    await untilNone(sql, `select from memos where id = '${id}'`);
  };
}

/** Person 0 has 200,000 posts and as many audit entries, until the last of these deletes their account. */
export async function heavyThings(sql: Client, site: OtherSite, seconds: number) {
  const { workspace, cookie } = site.person(0);
  const readLongPost = await longPost(sql, site);
  return {
    "Twelve searches for a common word": () => repeat(seconds, 12, () => site.page(0, "posts?q=meeting")),
    "Thirty readers of an edited long post": () => repeat(seconds, 1, () => readLongPost(30)),
    "24 slow uploads of 9 MB": () =>
      Promise.all(Array.from({ length: 24 }, (_, n) => sleep(n * 17).then(() => uploadSlowly(site, seconds)))),
    "Exports of the audit log": () =>
      repeat(seconds, 1, () => send(`${site.base}/api/w/${workspace}/audit`, { cookie })),
    async "20,000 mails"() {
      await queueMails(sql, workspace, 20_000);
      await sleep(seconds * 1000);
      await sql.query(
        "select count(*) from graphile_worker.complete_jobs(array(select id from graphile_worker.jobs where priority > 0))",
      );
    },
    "Erasing a row's 200,000 children": await largeMemo(sql, site),
    async "Erasing 200,000 posts"() {
      await runAs(sql, site, 0, "select delete_account()");
      await untilNone(sql, "select from users where erasing_since is not null");
    },
  };
}
