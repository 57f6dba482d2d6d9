import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { download } from "./download";

test("a download that is cancelled stops being made, and throws nothing", async () => {
  let isClosed = false;
  async function* parts() {
    try {
      for (;;) yield await sleep(1, "x".repeat(40_000));
    } finally {
      isClosed = true;
    }
  }
  const reader = download("a.txt", "text/plain", parts()).body.getReader();
  await reader.read();
  await reader.cancel();
  expect(isClosed).toBe(true);
});

test("a download whose making fails breaks off", async () => {
  async function* parts() {
    yield "A start";
    throw new Error("Access ended");
  }
  await expect(download("a.txt", "text/plain", parts()).text()).rejects.toThrow("Access ended");
});
