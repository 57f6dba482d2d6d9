import { expect, test } from "vitest";
import { times } from "@/tests/support/data";
import { config } from "../../config";
import { password as field } from "../schema";
import commonLong from "./common-long.json";
import { hashPassword, verifyPassword } from "./hash";
import { passwordProblem } from "./policy";

test("every character counts, past bcrypt's 72 bytes", async () => {
  const hash = await hashPassword(`${"a".repeat(72)}X`);
  expect(hash).toMatch(/^v1:\$2b\$12\$/);
  expect(await verifyPassword(`${"a".repeat(72)}X`, hash)).toBe(true);
  expect(await verifyPassword(`${"a".repeat(72)}Y`, hash)).toBe(false);
});

test("a password in another case, or with a space after it, is another password", async () => {
  const hash = await hashPassword(field.parse("Violet kettle"));
  for (const text of ["violet kettle", "Violet kettle "])
    expect(await verifyPassword(field.parse(text), hash), text).toBe(false);
  expect(await verifyPassword(field.parse("Violet kettle"), hash)).toBe(true);
});

test("64 CJK characters work, and é matches however it is typed", async () => {
  const cjk = String.fromCodePoint(...Array.from({ length: 64 }, (_, n) => 0x4e00 + n * 7));
  expect(passwordProblem(cjk, "a@example.test")).toBeUndefined();
  expect(await verifyPassword(`${cjk}e\u0301`, await hashPassword(`${cjk}\u00e9`))).toBe(true);
});

test("a password may be all of one kind of character, whichever kind", () => {
  const kinds = [
    "violetkettlemaple",
    "VIOLETKETTLEMAPLE",
    "830571946205817",
    "<'%&\"\\;#>{?|~",
    "紫の薬缶は楓の下で静かに眠る 🦦",
  ];
  for (const text of kinds) expect(passwordProblem(field.parse(text), "a@example.test"), text).toBeUndefined();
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

test("the 3,000 most used passwords that are long enough are refused without the network", () => {
  expect(new Set(commonLong.hashes.split(" ")).size).toBe(3000);
  for (const password of ["zxcdsaqwerfv", "EveningCucumber", "everybodylies"])
    expect(passwordProblem(password, "a@example.test"), password).toContain("too common");
});
