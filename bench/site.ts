import { withClient } from "@/scripts/db/connect";
import { startStack } from "@/scripts/stack";
import { STANDALONE_DIR } from "@/scripts/stack/app";
import type { startCheckout } from "./checkout";
import { send } from "./load";
import { addAuditEntries, addPeople, addPosts } from "./seed";

export type Site = Awaited<ReturnType<typeof startSite>>;

/** A site that runs in a checkout. */
export type OtherSite = Awaited<ReturnType<typeof populate<Awaited<ReturnType<typeof startCheckout>>>>>;

/** Gives a stack 100 users with `each` posts. The first has `most` posts and `audit` log entries. */
export async function populate<Stack extends Omit<Awaited<ReturnType<typeof startCheckout>>, "pid">>(
  stack: Stack,
  each = 25,
  most = 1000,
  audit = 1000,
) {
  const people = await withClient(stack.databaseUrl, async (sql) => {
    const people = await addPeople(sql, stack.env.AUTH_SECRET!, 100);
    await addPosts(sql, people, each, most);
    await addAuditEntries(sql, people[0]!, audit);
    await sql.query("analyze");
    return people;
  }).catch((error) => stack.stop().then(() => Promise.reject(error)));

  const base = `http://127.0.0.1:${stack.ports.app}`;
  const person = (n: number) => people[n % people.length]!;
  return {
    ...stack,
    base,
    person,
    page: (n: number, path = "posts") => send(`${base}/w/${person(n).workspace}/${path}`, { cookie: person(n).cookie }),
    api: (n: number) => send(`${base}/api/v1/posts`, { "x-api-key": person(n).key }),
  };
}

/** A throwaway stack with this production build. */
export const startSite = async (...sizes: [each?: number, most?: number, audit?: number]) =>
  populate(
    await startStack({
      env: { TRUSTED_PROXY_HOPS: "1", LIMIT_PAGES: "false" },
      app: { build: STANDALONE_DIR, quiet: true },
    }),
    ...sizes,
  );
