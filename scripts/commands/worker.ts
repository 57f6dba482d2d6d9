import { env } from "@/lib/env";
import { log } from "@/lib/log";
import { beforeExit } from "@/lib/server/shutdown";
import { startTracing } from "@/lib/server/tracing";
import { jobPools, startWorker } from "@/lib/server/worker";
import { command } from "../cli";
import { withSettings } from "../stack/attach";

await command(() =>
  withSettings(
    async () => {
      log.level = env().LOG_LEVEL;
      // A clash of names stops here, with one plain message.
      await jobPools();
      const [flushSpans, stop] = [await startTracing(), startWorker()];
      beforeExit(async () => (await stop(), flushSpans?.()));
      log.info("the worker is running");
    },
    { mayStart: false },
  ),
);
