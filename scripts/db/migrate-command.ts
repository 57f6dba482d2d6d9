import { parseArgs } from "node:util";
import { command } from "../cli";
import { withDatabaseUrl } from "../stack/attach";
import { catalogFindings } from "./catalog";
import { withClient } from "./connect";
import { acceptEdits, editedMigrations, migrate, missingMigrations } from "./migrate";

const REMEDY = `The database ran the earlier text, so nothing was applied. Do one of these:
  - Undo the edit, and put the change in a new migration.
  - If only your local database has run it, and its rows can go: stop \`npm run dev\`, then \`npm run db:reset\`.
  - If the edit changes nothing that runs, such as a comment: \`npm run db:migrate -- --accept-edits\`.`;

await command(() =>
  withDatabaseUrl(async (url) => {
    const { values } = parseArgs({ options: { "accept-edits": { type: "boolean" } } });
    if (values["accept-edits"]) await withClient(url, acceptEdits);
    const edited = await withClient(url, editedMigrations);
    if (edited.length)
      throw new Error([...edited.map(({ file }) => `${file} was edited after it was applied.`), REMEDY].join("\n"));

    for (const file of await migrate(url)) console.log(`Applied ${file}`);
    // Only a warning: a deployment that is rolled back runs older code on the newer database.
    const missing = await withClient(url, missingMigrations);
    if (missing.length)
      console.warn(
        `The database has run migrations whose files are gone: ${missing.join(", ")}. What they did still stands. Locally, \`npm run db:reset\` starts again.`,
      );
    const findings = await withClient(url, catalogFindings);
    if (!findings.length) return console.log("The database is up to date.");
    console.warn(`Every migration is applied, but the database is not safe yet:\n  - ${findings.join("\n  - ")}`);
    console.warn("`npm test` and `npm run doctor` fail until this is mended.");
  }),
);
