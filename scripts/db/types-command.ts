import { command } from "../cli";
import { migrate } from "./migrate";
import { withScratchDatabase } from "./scratch";
import { writeTypes } from "./types";

// A scratch database, so that the types follow the migrations and not what was tried by hand in the local one.
await command(() =>
  withScratchDatabase(async ({ databaseUrl }) => {
    await migrate(databaseUrl);
    await writeTypes(databaseUrl);
  }),
);
