import { setTimeout as sleep } from "node:timers/promises";
import { Logger, run, type TaskList } from "graphile-worker";
import { env } from "../env";
import { log } from "../log";

const logger = new Logger(() => (level, message) => {
  log[level === "error" ? "error" : level === "warning" ? "warn" : "debug"]({ source: "worker" }, message);
});

/** Works through jobs in this process, and keeps trying while the database is away. */
export function keepRunning(taskList: TaskList, crontab: string) {
  void (async () => {
    for (;;) {
      try {
        const connectionString = env().DATABASE_URL;
        const runner = await run({
          connectionString,
          taskList,
          crontab,
          logger,
          concurrency: 4,
          noHandleSignals: true,
        });
        await runner.promise;
      } catch (err) {
        log.error({ err }, "the job worker stopped and will restart");
      }
      await sleep(2000);
    }
  })();
}
