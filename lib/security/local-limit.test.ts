import { randomInt } from "node:crypto";
import { expect, test, vi } from "vitest";
import { config } from "../config";
import { countRefusal, limitLocally, refuseIfFlooding } from "./local-limit";

vi.mock("./address", async (real) => ({ ...(await real()), clientAddress: (headers) => headers.get("from") }));
const caller = () =>
  new Headers({ from: `198.18.${randomInt(256)}.${randomInt(256)}`, cookie: "authjs.session-token=forged" });

test("page views, and calls that are turned away, are each limited for an address", async () => {
  const [viewer, knocker] = [caller(), caller()];
  for (let count = 0; count < config.localLimits.pages.byAddress; count++) await limitLocally("pages", viewer);
  await expect(limitLocally("pages", viewer)).rejects.toMatchObject({ status: 429 });

  for (let count = 1; count < config.localLimits.refusals.byAddress; count++) await countRefusal(knocker, 404);
  await countRefusal(knocker, 200);
  await refuseIfFlooding(knocker);
  await countRefusal(knocker, 401);
  await expect(refuseIfFlooding(knocker)).rejects.toMatchObject({ status: 429 });
  await refuseIfFlooding(viewer);
});
