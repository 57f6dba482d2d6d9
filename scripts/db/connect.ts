import { Client } from "pg";
import { connectionTo } from "@/lib/db/postgres";

export async function withClient<T>(connectionString: string, run: (sql: Client) => Promise<T>) {
  const sql = new Client(connectionTo(connectionString));
  // A lost connection also fails the query in flight, which is where it gets reported.
  sql.on("error", () => {});
  await sql.connect();
  try {
    return await run(sql);
  } finally {
    await sql.end();
  }
}
