import { expect, test } from "vitest";
import { times } from "@/tests/support/data";
import { config } from "../../config";
import { hashPassword, verifyPassword } from "./hash";
import { passwordProblem } from "./policy";

test("every character counts, past bcrypt's 72 bytes", async () => {
  const hash = await hashPassword(`${"a".repeat(72)}X`);
  expect(hash).toMatch(/^v1:\$2b\$12\$/);
  expect(await verifyPassword(`${"a".repeat(72)}X`, hash)).toBe(true);
  expect(await verifyPassword(`${"a".repeat(72)}Y`, hash)).toBe(false);
});

test("64 CJK characters work, and é matches however it is typed", async () => {
  const cjk = String.fromCodePoint(...Array.from({ length: 64 }, (_, n) => 0x4e00 + n * 7));
  expect(passwordProblem(cjk, "a@example.test")).toBeUndefined();
  expect(await verifyPassword(`${cjk}e\u0301`, await hashPassword(`${cjk}\u00e9`))).toBe(true);
});

test.each([
  ["elevenchars", "at least 12"],
  ["xk7 ".repeat(33), "at most 128"],
  ["P@ssw0rd2026!", "too common"],
  ["qwertyuiopasdf", "too common"],
  ["abababababab", "too common"],
  ["first.last-1984", "your email address"],
  // A name of one or two letters is no weakness.
  ...(config.name.replace(/[^a-z]/gi, "").length > 2 ? [[`My-${config.name}-2026!`, "the name"]] : []),
])("%s is refused, with the reason", (password, reason) => {
  expect(passwordProblem(password, "first.last@example.test")).toContain(reason);
});

test("a full pool refuses more work before it finishes any", async () => {
  const order = [];
  await times(60, () =>
    verifyPassword("guess", `v1:$2b$04$${".".repeat(53)}`).then(
      () => order.push(200),
      (error) => order.push(error.status),
    ),
  );
  expect([order[0], order.at(-1)]).toEqual([503, 200]);
});
