import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { command } from "./cli";
import { STANDALONE_DIR } from "./stack/app";

await command(async () => {
  const server = join(STANDALONE_DIR, "server.js");
  if (!existsSync(server)) throw new Error("There is no production build yet. Run `npm run build` first.");
  await import(pathToFileURL(server).href);
});
