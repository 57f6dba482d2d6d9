import { availableParallelism } from "node:os";
import { Piscina } from "piscina";
import { AppError } from "../errors";
import { singleton } from "../singleton";

interface PoolOptions {
  filename: string;
  /** How many tasks may wait for each thread. The rest are refused at once. */
  queuePerThread: number;
  timeoutMs: number;
}

const tooBusy = (cause?: unknown) =>
  new AppError(503, "The server is too busy to do this. Try again in a moment.", { retryAfterSeconds: 2, cause });

/** Runs a worker file's exports off the event loop, with bounds on the queue, on memory and on time. */
export function workerPool<Tasks extends { [Name in keyof Tasks]: (input: never) => unknown }>(options: PoolOptions) {
  // Half the cores at most, so that pages are still served while the pool is full.
  const threads = Math.min(4, Math.ceil(availableParallelism() / 2));
  const pool = () =>
    singleton(
      options.filename,
      () =>
        new Piscina({
          filename: options.filename,
          minThreads: 0,
          maxThreads: threads,
          idleTimeout: 60_000,
          resourceLimits: { maxOldGenerationSizeMb: 384, maxYoungGenerationSizeMb: 16 },
          // Otherwise a busy thread's event loop never turns, and jsdom frees no document until it does.
          atomics: "disabled",
          execArgv: [],
        }),
    );

  // Counted here, because Piscina's own maxQueue overlooks tasks that have a deadline.
  const load = singleton(`${options.filename}:load`, () => ({ tasks: 0 }));

  return async <Name extends keyof Tasks & string>(name: Name, input: Parameters<Tasks[Name]>[0]) => {
    if (load.tasks > threads * options.queuePerThread) throw tooBusy();
    const signal = AbortSignal.timeout(options.timeoutMs);
    load.tasks++;
    try {
      return (await pool().run(input, { name, signal })) as Awaited<ReturnType<Tasks[Name]>>;
    } catch (error) {
      throw signal.aborted ? tooBusy(error) : error;
    } finally {
      load.tasks--;
    }
  };
}
