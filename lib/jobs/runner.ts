import { EventEmitter } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Logger, run, type Runner, runOnce, type TaskList, type WorkerEvents } from "graphile-worker";
import { Pool } from "pg";
import { env } from "../env";
import { log } from "../log";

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

const logger = new Logger(() => (level, message) => {
  // Deliveries wait on the network and hold no connection meanwhile, so their pool is small on purpose.
  if (message.includes("smaller than concurrency")) return;
  log[level === "error" ? "error" : level === "warning" ? "warn" : "debug"]({ source: "worker" }, message);
});

/** Gives a runner its connections and its heartbeat, for as long as it works. */
async function connected(work: (options: Parameters<typeof run>[0]) => Promise<void>) {
  const pgPool = new Pool({ connectionString: env().DATABASE_URL, max: 5, connectionTimeoutMillis: 10_000 });
  const report = (err: unknown) => log.warn({ err }, "the job worker lost a database connection");
  pgPool.on("error", report).on("connect", (client) => client.on("error", report));

  const ids: string[] = [];
  const beat = () => pgPool.query(BEAT, [ids]).catch(report);
  const events: WorkerEvents = new EventEmitter();
  events.on("pool:create", ({ workerPool }) => void (ids.push(workerPool.id) && beat()));
  const timer = setInterval(beat, BEAT_MS);
  try {
    await work({ pgPool, events, logger, noHandleSignals: true });
  } finally {
    clearInterval(timer);
    await pgPool.end();
  }
}

/** Works through jobs, and keeps trying while the database is away. The returned function lets running jobs finish. */
export function keepRunning(pool: JobPool) {
  let [runner, isStopping] = [undefined as Runner | undefined, false];
  const working = (async () => {
    while (!isStopping) {
      await connected(async (options) => {
        runner = await run({ ...options, ...pool });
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

/** Does the jobs that are due, and returns. */
export const runDueJobs = ({ taskList, concurrency }: JobPool) =>
  connected(async (options) => {
    if (taskList.tick) await options.pgPool!.query("select graphile_worker.add_job('tick', job_key => 'tick')");
    await runOnce({ ...options, taskList, concurrency });
  });
