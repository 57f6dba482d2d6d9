import { findBrowser } from "@/e2e/support/browser";
import { buildIfStale } from "@/scripts/production-build";

export default function setup() {
  process.env.CHROMIUM_PATH = findBrowser();
  buildIfStale();
}
