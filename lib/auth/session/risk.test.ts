import { expect, test } from "vitest";
import { assessRisk } from "./risk";

const usual = { device: "a", network: "n", at: "2026-01-01T23:00:00Z" };

test.each([
  [{}, 0, false, [], false],
  [{ at: "2026-01-02T01:00:00Z" }, 2, false, [], false],
  [{ device: "b" }, 0, false, ["new_device"], false],
  [{ device: "b", network: "m" }, 0, false, ["new_device", "new_network"], true],
  [
    { device: "b", network: "m", at: "2026-01-02T11:00:00Z" },
    0,
    false,
    ["new_device", "new_network", "unusual_hour"],
    true,
  ],
  [{ device: "b" }, 3, false, ["new_device", "recent_failures"], true],
  [{ device: "b" }, 3, true, ["new_device", "recent_failures", "trusted_network"], false],
])("%j after %i failures (trusted: %s) gives %j", (changes, failures, trusted, reasons, isHigh) => {
  expect(assessRisk({ ...usual, ...changes }, Array(10).fill(usual), failures, trusted)).toMatchObject({
    reasons,
    isHigh,
  });
});

test("a provider's sign-in takes one more signal than a password", () => {
  const away = { ...usual, device: "b", network: "m" };
  expect([0, 3].map((failures) => assessRisk(away, [usual], failures, false, "github").isHigh)).toEqual([false, true]);
});
