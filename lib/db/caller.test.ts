import { expect, test, vi } from "vitest";
import { makeUser } from "@/tests/support/data";
import { callerDb } from "./caller";

test("a client that is held past its token's life goes on with a new one", async () => {
  const { id, sessionId } = await makeUser();
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() - 600_000 });
  const db = callerDb({ sub: id, session_id: sessionId });
  const status = async () => (await db.from("users").select("id")).status;
  expect(await status().finally(vi.useRealTimers)).toBe(401);
  expect(await status()).toBe(200);
});
