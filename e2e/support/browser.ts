import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "@playwright/test";

const NAMES = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"];

const installed = () =>
  [
    ...NAMES.flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((dir) => join(dir, name))),
    chromium.executablePath(),
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  ].find((path) => existsSync(path));

const sudo = process.getuid?.() === 0 ? "" : "sudo -n ";
/** Each with its time limit in seconds. The first is short, because a machine that cannot reach it may only hang. */
const INSTALLERS = [
  ["npx playwright install --no-shell chromium", 90],
  [
    `${sudo}apt-get update && ${sudo}apt-get install -y --no-install-recommends chromium-headless-shell fonts-liberation`,
    400,
  ],
];

/** The path of a Chromium, installing one if the machine has none. */
export function findBrowser() {
  if (process.env.CHROMIUM_PATH) return process.env.CHROMIUM_PATH;
  for (const [installer, seconds] of INSTALLERS) {
    if (installed()) break;
    console.log(`Getting a browser: ${installer}`);
    spawnSync(installer, { shell: true, stdio: "ignore", timeout: seconds * 1000 });
  }
  if (!installed()) throw new Error("No browser could be installed. Install Chromium and set CHROMIUM_PATH.");
  return installed();
}
