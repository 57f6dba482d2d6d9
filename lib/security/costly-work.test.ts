import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import sharp from "sharp";
import { expect, test } from "vitest";
import { times } from "@/tests/support/data";
import { verifyPassword } from "../auth/passwords/hash";
import { cleanFile } from "../files/clean";
import { renderMarkdown } from "../markdown/render";
import { workerPool } from "./pool";

test("costly work is turned away when its queue is full or its input vast, and stopped at its deadline", async ({
  onTestFinished,
}) => {
  const bytes = await sharp({ create: { width: 1, height: 1, channels: 3, background: "red" } })
    .png()
    .toBuffer();
  for (const [count, work] of [
    [60, () => verifyPassword("guess", `v1:$2b$04$${".".repeat(53)}`)],
    [140, () => renderMarkdown("a")],
    [40, () => cleanFile({ name: "a.png", bytes })],
  ]) {
    const statuses = await times(count, () =>
      work().then(
        () => 200,
        ({ status }) => status,
      ),
    );
    expect([statuses[0], statuses.at(-1)]).toEqual([200, 503]);
  }

  // A GIF of 1000 by 1000, each of whose 500 frames draws one pixel.
  const gif = `474946383961e803e803800000000000ffffff${"2c0000000001000100000202440100".repeat(500)}3b`;
  await expect(cleanFile({ name: "a.gif", bytes: Buffer.from(gif, "hex") })).rejects.toThrow("megapixels");

  const dir = mkdtempSync(join(tmpdir(), "worker-"));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  const filename = join(dir, "spin.worker.mjs");
  writeFileSync(filename, "export function spin() { for (;;); }");
  const run = workerPool({ filename, queuePerThread: 1, timeoutMs: 50 });
  await expect(run("spin", null)).rejects.toMatchObject({ status: 503 });
});
