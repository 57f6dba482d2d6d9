import { command } from "../cli";
import { withDatabase } from "../stack/attach";

await command(() =>
  withDatabase(async (sql) => {
    const { rows } = await sql.query("select * from private.audit_problems()");
    if (rows.length)
      throw new Error(rows.map(({ chain_id, problem }) => `In the log of ${chain_id}, ${problem}.`).join("\n"));
    const [{ entries, chains }] = (
      await sql.query("select count(*) as entries, count(distinct chain_id) as chains from public.audit_events")
    ).rows;
    console.log(`${entries} entries in ${chains} chains are intact.`);
  }),
);
