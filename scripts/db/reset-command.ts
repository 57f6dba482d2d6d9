import { rmSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline/promises";
import { command } from "../cli";
import { requireLocalDatabase, withSettings } from "../stack/attach";
import { claimFolder, localDir } from "../stack/lock";

await command(async () => {
  requireLocalDatabase("db:reset");
  const dir = localDir();
  const release = await claimFolder(dir);
  if (process.stdin.isTTY) {
    const prompt = createInterface(process.stdin, process.stdout);
    const answer = await prompt.question(`Erase every account, row and file in ${dir}? [y/N] `);
    prompt.close();
    if (!/^y/i.test(answer)) return release();
  }
  for (const name of ["postgres", "mail", "files"]) rmSync(join(dir, name), { recursive: true, force: true });
  release();
  await withSettings(async () => console.log("The local database is empty and up to date."));
});
