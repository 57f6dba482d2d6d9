import { setFlagsFromString } from "node:v8";
import { sweepCaches } from "../cache";
import { env } from "../env";
import { leftovers } from "../guard/after";
import { queueState } from "../jobs/state";
import { captureConsole, log } from "../log";
import { recordPeerAddresses } from "../security/address";
import { setDefaultHeaders } from "./default-headers";
import { trackResponses } from "./outage";
import { beforeExit } from "./shutdown";
import { startTracing } from "./tracing";
import { featureWork } from "./work";
import { jobPools, startWorker, workOnce } from "./worker";

let hasWarned = false;

function warnOfProxy() {
  if (hasWarned) return;
  hasWarned = true;
  log.warn(
    "A request came with a proxy's headers, and TRUSTED_PROXY_HOPS is 0. If a proxy stands in front of the app, " +
      "all users now share its address and one rate limit. Set TRUSTED_PROXY_HOPS to the number of proxies.",
  );
}

/** Runs once, before the server takes its first request. */
export async function startServer() {
  try {
    log.level = env().LOG_LEVEL;
    // Also where no worker runs, so that a clash of names stops the deployment and not only its jobs.
    await jobPools();
  } catch (error) {
    console.error((error as Error).message);
    process.exit(1);
  }
  if (process.env.NODE_ENV === "production") captureConsole();
  // On a machine with memory to spare, V8 lets each thread's heap grow to four times what is in use before it collects.
  setFlagsFromString("--heap-growing-percent=50");
  sweepCaches();
  recordPeerAddresses(env().TRUSTED_PROXY_HOPS ? undefined : warnOfProxy);
  // The development server has pages of its own, and Vercel answers such requests before they reach us.
  if (process.env.NODE_ENV === "production" && !process.env.VERCEL) {
    setDefaultHeaders();
    trackResponses();
  }
  if (process.env.VERCEL && !env().STORAGE_BUCKET)
    log.error("STORAGE_BUCKET is not set, and Vercel keeps no files, so every upload will fail.");
  const flushSpans = await startTracing();
  for (const { onStart } of await featureWork()) await onStart?.();
  const stopWorker = env().RUN_WORKER ? startWorker() : undefined;
  if (stopWorker || flushSpans) beforeExit(async () => (await stopWorker?.(), flushSpans?.()));

  // With neither a worker here nor a cron route, a worker runs somewhere else.
  if (stopWorker || !(env().CRON_SECRET || process.env.VERCEL)) return;
  leftovers.finish = async ({ mayHaveQueued }) => {
    if (mayHaveQueued && (await queueState()) !== "idle")
      await workOnce().catch((err) => log.error({ err }, "a request's jobs could not be run, and wait for the next"));
    await flushSpans?.();
  };
}
