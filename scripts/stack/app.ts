import { openSync } from "node:fs";
import { join, resolve } from "node:path";
import { startService } from "./processes";

export const NEXT_BIN = resolve("node_modules/next/dist/bin/next");
export const STANDALONE_DIR = resolve(".next/standalone");

// As in `npm start` and the Dockerfile. docs/performance.md says why.
const YOUNG_HEAP = "--max-semi-space-size=32";

export interface AppOptions {
  /** The folder of a standalone build. Without one, the development server runs. */
  build?: string;
  /** Writes the app's output to a file in the stack's folder instead of the terminal. */
  quiet?: boolean;
}

export function startApp(dir: string, port: number, env: Record<string, string>, { build, quiet }: AppOptions) {
  const name = `app-${port}`;
  const output = quiet ? openSync(join(dir, `${name}.log`), "a", 0o600) : "inherit";
  const args = build ? [YOUNG_HEAP, join(build, "server.js")] : [NEXT_BIN, "dev", "--hostname", "127.0.0.1"];
  return startService(
    dir,
    name,
    [process.execPath, ...args],
    {
      env: {
        // As in the Dockerfile.
        MALLOC_ARENA_MAX: "2",
        ...process.env,
        ...env,
        NODE_ENV: build ? "production" : "development",
        PORT: `${port}`,
        HOSTNAME: "127.0.0.1",
        NEXT_TELEMETRY_DISABLED: "1",
      },
      stdio: ["ignore", output, output],
    },
    async () => (await fetch(`http://127.0.0.1:${port}/api/health`)).ok,
  );
}
