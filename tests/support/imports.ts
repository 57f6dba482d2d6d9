// An import into a resource, with its job run here and not by a worker.
import { rowImportTask } from "@/lib/resource/import/jobs";
import { queueImport, readImport, stageImport } from "@/lib/resource/import/queries";
import { readSpreadsheet } from "@/lib/resource/import/read";
import { jobHelpers, sql } from "./data";

/** Runs the job for an import as it now stands, and gives what it then is. */
export async function runImportJob(scope, table, schema, query = jobHelpers.query) {
  const { id, version } = await readImport(scope, table);
  await sql("delete from graphile_worker._private_jobs where payload ->> 'id' = $1", id);
  await rowImportTask({ [table]: schema })({ id, version }, { query, job: { attempts: 1, max_attempts: 5 } });
  return readImport(scope, table);
}

/** Uploads a file and has it checked, and checked again if there are `settings` to change. */
export async function checkFile(scope, table, schema, content, settings?) {
  await stageImport(
    scope,
    table,
    await readSpreadsheet({ name: "rows.csv", bytes: Buffer.from(content) }, schema),
    "UTC",
  );
  const found = await runImportJob(scope, table, schema);
  if (!settings) return found;
  await queueImport(scope, found.id, found.version, { ...found.settings, ...settings });
  return runImportJob(scope, table, schema);
}

/** The same, and then imports its good rows. Gives the report. */
export async function importFile(scope, table, schema, content, settings?) {
  const { id, version, report } = await checkFile(scope, table, schema, content, settings);
  if (!report.counts || report.failure) return report;
  await queueImport(scope, id, version);
  return (await runImportJob(scope, table, schema)).report;
}
