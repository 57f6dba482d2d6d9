import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { workerPool } from "./pool";

function poolOf(source) {
  const filename = join(mkdtempSync(join(tmpdir(), "worker-")), "test.worker.mjs");
  writeFileSync(filename, source);
  return { filename, run: workerPool({ filename, queuePerThread: 4, timeoutMs: 1500 }) };
}

const TASKS = "export const echo = (x) => x; export const hang = () => new Promise(() => {});";

test("a thread's slow start does not count against its task, and a slow task still does", async () => {
  const { run } = poolOf(`await new Promise((done) => setTimeout(done, 2000)); ${TASKS}`);
  expect(await Promise.all([run("echo", 1), run("echo", 2)])).toEqual([1, 2]);
  await expect(run("hang", 1)).rejects.toMatchObject({ status: 503 });
});

test("a thread that cannot load fails its tasks with the reason, and the next task tries again", async () => {
  const { run, filename } = poolOf(`import "a-missing-package"; ${TASKS}`);
  for (const { reason } of await Promise.allSettled([run("echo", 1), run("echo", 2)]))
    expect([reason.message, reason.cause.message]).toEqual([
      expect.stringContaining("test.worker.mjs"),
      expect.stringContaining("a-missing-package"),
    ]);
  writeFileSync(filename, TASKS);
  expect(await run("echo", 3)).toBe(3);
});
