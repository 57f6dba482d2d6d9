import { availableParallelism } from "node:os";
import { basename } from "node:path";
import { Piscina } from "piscina";
import { singleton } from "../singleton";
import { currentTenant, sharedOut, tooBusy } from "./shares";

interface PoolOptions {
  filename: string;
  /** How many of one tenant's tasks may wait for each thread, and again of all who have their turn. The rest are refused. */
  queuePerThread: number;
  timeoutMs: number;
}

export { tooBusy };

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

/** One set of threads for a worker file. A tenant has half of them at most. */
function lane(key: string, size: number, { filename, queuePerThread, timeoutMs }: PoolOptions) {
  const shared = singleton(key, (): { threads?: ReturnType<typeof startThreads> } => ({}));
  const inTurn = sharedOut(key, { each: Math.ceil(size / 2), waiting: size * queuePerThread });

  async function run(name: string, input: unknown): Promise<unknown> {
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
      return await pool.run(input, { name, signal: stop.signal });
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
  }
  return (name: string, input: unknown) => inTurn(currentTenant(), () => run(name, input));
}

/**
 * Runs a worker file's exports off the event loop, with bounds on the queue, on memory and on time.
 * Tasks that are marked `isLong` get a thread of their own, so that no short one waits behind them.
 */
export function workerPool<Tasks extends { [Name in keyof Tasks]: (input: never) => unknown }>(options: PoolOptions) {
  // Half the cores at most, so that pages are still served while the pool is full.
  const size = Math.min(4, Math.ceil(availableParallelism() / 2));
  const [short, long] = [lane(options.filename, size, options), lane(`${options.filename} long`, 1, options)];
  return <Name extends keyof Tasks & string>(name: Name, input: Parameters<Tasks[Name]>[0], { isLong = false } = {}) =>
    (isLong ? long : short)(name, input) as Promise<Awaited<ReturnType<Tasks[Name]>>>;
}
