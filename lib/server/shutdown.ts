import { log } from "../log";

const DEADLINE_MS = 25_000;

/** On a signal, waits for `finish` and then hands over to Next, which lets requests in flight end before it exits. */
export function beforeExit(finish: () => Promise<unknown>) {
  let isStopping = false;
  for (const signal of ["SIGTERM", "SIGINT"] as const) {
    const earlier = process.listeners(signal);
    process.removeAllListeners(signal).on(signal, async () => {
      if (isStopping) return;
      isStopping = true;
      log.info("finishing jobs and requests");
      setTimeout(() => process.exit(1), DEADLINE_MS).unref();
      await finish();
      if (!earlier.length) process.exit(0);
      for (const listener of earlier) listener(signal);
    });
  }
}
