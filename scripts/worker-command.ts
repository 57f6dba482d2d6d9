import { env } from "@/lib/env";
import { log } from "@/lib/log";
import { beforeExit } from "@/lib/server/shutdown";
import { startWorker } from "@/lib/server/worker";
import { command } from "./cli";
import { withSettings } from "./stack/attach";

await command(() =>
  withSettings(
    async () => {
      log.level = env().LOG_LEVEL;
      beforeExit(startWorker());
      log.info("the worker is running");
    },
    { mayStart: false },
  ),
);
