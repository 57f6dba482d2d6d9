import { existsSync, writeFileSync } from "node:fs";
import { command } from "../cli";
import { migrate } from "./migrate";
import { ROLES_FILE, withRoleTable } from "./roles";
import { withScratchDatabase } from "./scratch";
import { generateTypes, TYPES_FILE } from "./types";

// A scratch database, so that the types follow the migrations and not what was tried by hand in the local one.
await command(() =>
  withScratchDatabase(async ({ databaseUrl }) => {
    await migrate(databaseUrl);
    writeFileSync(TYPES_FILE, await generateTypes(databaseUrl));
    if (existsSync(ROLES_FILE)) writeFileSync(ROLES_FILE, await withRoleTable(databaseUrl));
    console.log(`Wrote ${TYPES_FILE}, and the table of roles in ${ROLES_FILE}`);
  }),
);
