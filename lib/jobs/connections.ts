import { Client, Pool } from "pg";
import { connectionTo } from "../db/postgres";
import { env } from "../env";
import { log } from "../log";
import { singleton } from "../singleton";
import type { Sql } from "./task";

export const reportLoss = (err: unknown) => log.warn({ err }, "the job worker lost a database connection");

const shared = singleton("job-connections", (): { pool?: Pool; users: number } => ({ users: 0 }));

/** The one pool of this process. It closes when nothing uses it, so a frozen instance holds no place in the pooler. */
export async function withConnections<T>(use: (pool: Pool) => Promise<T>) {
  const pool = (shared.pool ??= new Pool({
    ...connectionTo(env().DATABASE_URL),
    application_name: "jobs",
    max: env().DATABASE_POOL_SIZE,
  })
    .on("error", reportLoss)
    .on("connect", (client) => client.on("error", reportLoss)));
  shared.users++;
  try {
    return await use(pool);
  } finally {
    if (!--shared.users) {
      shared.pool = undefined;
      await pool.end();
    }
  }
}

/** A connection outside the pool, for a long transaction whose job needs the pool meanwhile. Closing it rolls back what is open. */
export async function withOwnConnection<T>(use: (sql: Sql) => Promise<T>) {
  const client = new Client({ ...connectionTo(env().DATABASE_URL), application_name: "jobs" }).on("error", reportLoss);
  await client.connect();
  try {
    return await use((text, values) => client.query(text, values));
  } finally {
    await client.end();
  }
}
