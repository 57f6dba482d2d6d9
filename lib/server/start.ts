import { setFlagsFromString } from "node:v8";
import { publishPlans } from "../billing/jobs";
import { env } from "../env";
import { log } from "../log";
import { recordPeerAddresses } from "../security/address";
import { beforeExit } from "./shutdown";
import { startWorker } from "./worker";

/** Runs once, before the server takes its first request. */
export async function startServer() {
  try {
    log.level = env().LOG_LEVEL;
  } catch (error) {
    console.error((error as Error).message);
    process.exit(1);
  }
  // On a machine with memory to spare, V8 lets each thread's heap grow to four times what is in use before it collects.
  setFlagsFromString("--heap-growing-percent=50");
  recordPeerAddresses();
  await publishPlans();
  if (env().RUN_WORKER) beforeExit(startWorker());
}
