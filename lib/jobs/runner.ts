import { EventEmitter } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import {
  Logger,
  run,
  type Runner,
  type RunnerOptions,
  runOnce,
  type Task,
  type TaskList,
  type WorkerEvents,
} from "graphile-worker";
import { log } from "../log";
import { traced } from "../trace";
import { reportLoss, withConnections } from "./connections";

export interface JobPool {
  taskList: TaskList;
  crontab: string;
  concurrency: number;
}

const BEAT_MS = 5000;

// graphile-worker leaves a killed worker's jobs locked for four hours. This frees them after 30 silent seconds.
const BEAT = `
  with beat as (insert into private.workers select unnest($1::text[]) on conflict (id) do update set seen_at = now()),
    silent as (delete from private.workers where seen_at < now() - interval '30 seconds' and id <> all ($1) returning id)
  select graphile_worker.force_unlock_workers(array_agg(id)) from silent having count(*) > 0`;

const logger = new Logger(() => (level, message, meta) => {
  // Deliveries wait on the network and hold no connection meanwhile, so the pool is small on purpose.
  if (message.includes("smaller than concurrency")) return;
  log[level === "error" ? "error" : level === "warning" ? "warn" : "debug"](
    { source: "worker", err: meta?.error },
    message,
  );
});

const withSpans = (tasks: TaskList): TaskList =>
  Object.fromEntries(
    Object.entries(tasks).map(([name, task]): [string, Task] => [
      name,
      (payload, helpers) =>
        traced(`job ${name}`, { "app.job.attempt": helpers.job.attempts }, async () => task!(payload, helpers)),
    ]),
  );

/** Gives a runner its connections and its heartbeat, for as long as it works. */
const connected = ({ taskList, concurrency }: JobPool, work: (options: RunnerOptions) => Promise<void>) =>
  withConnections(async (pgPool) => {
    const ids: string[] = [];
    const beat = () => pgPool.query(BEAT, [ids]).catch(reportLoss);
    const events: WorkerEvents = new EventEmitter();
    events.on("pool:create", ({ workerPool }) => void (ids.push(workerPool.id) && beat()));
    // A worker looks for its next job before its last one's queue is unlocked, and would then sleep until its next poll.
    events.on("job:complete", ({ job, worker }) => {
      if (job.job_queue_id) for (const ms of [10, 100]) setTimeout(() => worker.workerPool.nudge(1), ms).unref();
    });
    const timer = setInterval(beat, BEAT_MS);
    const options = { pgPool, events, logger, noHandleSignals: true, concurrency, taskList: withSpans(taskList) };
    await work(options).finally(() => clearInterval(timer));
  });

/** Works through jobs, and keeps trying while the database is away. The returned function lets running jobs finish. */
export function keepRunning(pool: JobPool) {
  let [runner, isStopping] = [undefined as Runner | undefined, false];
  const working = (async () => {
    while (!isStopping) {
      await connected(pool, async (options) => {
        runner = await run({ ...options, crontab: pool.crontab });
        await (isStopping ? runner.stop() : runner.promise);
      }).catch((err) => log.error({ err }, "the job worker stopped and will restart"));
      if (!isStopping) await sleep(2000);
    }
  })();
  return async () => {
    isStopping = true;
    await runner?.stop().catch(() => {});
    await working;
  };
}

/** Does the jobs that are due, those of the clock included, and returns. */
export const runDueJobs = (pool: JobPool) =>
  connected(pool, async (options) => {
    if (pool.taskList.tick) await options.pgPool!.query("select graphile_worker.add_job('tick', job_key => 'tick')");
    // A worker stops when it finds nothing, as it does while the queue of its last job is still locked.
    let mayHaveMore = true;
    options.events!.on("job:complete", ({ job }) => void (mayHaveMore ||= Boolean(job.job_queue_id)));
    while (mayHaveMore) {
      mayHaveMore = false;
      await runOnce(options);
    }
  });
