import { availableParallelism } from "node:os";
import { basename } from "node:path";
import { Piscina } from "piscina";
import { AppError } from "../errors";
import { singleton } from "../singleton";

interface PoolOptions {
  filename: string;
  /** How many tasks may wait for each thread. The rest are refused at once. */
  queuePerThread: number;
  timeoutMs: number;
}

export const tooBusy = (cause?: unknown) =>
  new AppError(503, "The server is too busy to do this. Try again in a moment.", { retryAfterSeconds: 2, cause });

// Loading a worker's packages from a cold disk is not the task's doing, so it has a limit of its own.
const START_MS = 60_000;

/** Threads for one worker file. `broken` aborts if one of them cannot load it. */
function startThreads(filename: string, maxThreads: number) {
  const pool = new Piscina({
    filename,
    minThreads: 0,
    maxThreads,
    idleTimeout: 60_000,
    resourceLimits: { maxOldGenerationSizeMb: 384, maxYoungGenerationSizeMb: 16 },
    // Otherwise a busy thread's event loop never turns, and jsdom frees no document until it does.
    atomics: "disabled",
    // Vercel starts Node with a flag under which jsdom does not load.
    execArgv: [],
  });
  const [ready, broken] = [new Set<number>(), new AbortController()];
  pool.setMaxListeners(0);
  pool.on("workerCreate", ({ id }) => ready.add(id)).on("workerDestroy", ({ id }) => ready.delete(id));
  pool.on("error", (error) => broken.abort(error));
  return { pool, ready, broken: broken.signal, tasks: 0 };
}

/** Runs a worker file's exports off the event loop, with bounds on the queue, on memory and on time. */
export function workerPool<Tasks extends { [Name in keyof Tasks]: (input: never) => unknown }>(options: PoolOptions) {
  const { filename, queuePerThread, timeoutMs } = options;
  // Half the cores at most, so that pages are still served while the pool is full.
  const size = Math.min(4, Math.ceil(availableParallelism() / 2));
  const shared = singleton(filename, (): { threads?: ReturnType<typeof startThreads> } => ({}));

  return async <Name extends keyof Tasks & string>(name: Name, input: Parameters<Tasks[Name]>[0]) => {
    const threads = (shared.threads ??= startThreads(filename, size));
    const { pool, ready, broken } = threads;
    // Counted here, because Piscina's own maxQueue overlooks tasks that have a deadline.
    if (threads.tasks > size * queuePerThread) throw tooBusy();

    const stop = new AbortController();
    const abort = () => stop.abort();
    let timer = setTimeout(abort, ready.size ? timeoutMs : START_MS);
    const started = () => (clearTimeout(timer), (timer = setTimeout(abort, timeoutMs)));
    if (!ready.size) pool.once("workerCreate", started);
    pool.once("error", abort);
    threads.tasks++;
    try {
      return (await pool.run(input, { name, signal: stop.signal })) as Awaited<ReturnType<Tasks[Name]>>;
    } catch (error) {
      if (!broken.aborted) throw stop.signal.aborted ? tooBusy(error) : error;
      // Piscina starts no thread after one has failed to, so the next task gets new ones.
      if (shared.threads === threads) shared.threads = undefined;
      // eslint-disable-next-line preserve-caught-error -- what was caught says only that the task was aborted
      throw new Error(`A worker thread could not run ${basename(filename)}.`, { cause: broken.reason });
    } finally {
      clearTimeout(timer);
      pool.off("workerCreate", started).off("error", abort);
      threads.tasks--;
    }
  };
}
