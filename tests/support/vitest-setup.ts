import { startStack, TEST_NOTES } from "@/scripts/stack";

/** Starts a stack for each worker, so that no two test files use one database at the same time. */
export default async function setup(project) {
  // `npm run test:mutation` brings the stack that it has just weakened, and asks for one worker.
  if (process.env.MUTATED_STACK) return project.provide("stacks", [{}]);
  const starts = await Promise.allSettled(
    Array.from({ length: project.config.maxWorkers }, () => startStack({ sqlFile: TEST_NOTES })),
  );
  const stop = () => Promise.all(starts.map(({ value }) => value?.stop()));
  const failed = starts.find(({ status }) => status === "rejected");
  if (failed) throw (await stop(), failed.reason);
  project.provide(
    "stacks",
    starts.map(({ value }) => value.env),
  );
  return stop;
}
