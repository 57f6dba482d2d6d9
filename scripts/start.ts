import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { command } from "./cli";
import { STANDALONE_DIR } from "./stack/app";

await command(async () => {
  const server = join(STANDALONE_DIR, "server.js");
  if (!existsSync(server)) throw new Error("There is no production build yet. Run `npm run build` first.");
  // The server moves into the build's folder, which the next build replaces.
  process.env.FILES_DIR = resolve(process.env.FILES_DIR || "uploads");
  await import(pathToFileURL(server).href);
});
