import { Pool } from "pg";
import { connectionTo } from "../db/postgres";
import { env } from "../env";
import { log } from "../log";
import { singleton } from "../singleton";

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
