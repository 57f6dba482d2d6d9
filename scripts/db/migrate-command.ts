import { command } from "../cli";
import { withSettings } from "../stack/attach";
import { migrate } from "./migrate";

await command(async () => {
  for (const file of await withSettings((databaseUrl) => migrate(databaseUrl))) console.log(`Applied ${file}`);
  console.log("The database is up to date.");
});
