import { Client } from "pg";

export async function withClient<T>(connectionString: string, run: (sql: Client) => Promise<T>) {
  const sql = new Client({ connectionString, connectionTimeoutMillis: 10_000 });
  // A lost connection also fails the query in flight, which is where it gets reported.
  sql.on("error", () => {});
  await sql.connect();
  try {
    return await run(sql);
  } finally {
    await sql.end();
  }
}
