import { expect, test } from "vitest";
import { decrypt, encrypt } from "./encryption";

const COLUMN = "private.authenticators.secret";

test("a value decrypts only in its own row and column, and unaltered", () => {
  const stored = encrypt("secret", COLUMN, "row");
  expect(decrypt(stored, COLUMN, "row")).toBe("secret");
  expect(encrypt("secret", COLUMN, "row")).not.toBe(stored);
  expect(() => decrypt(stored, COLUMN, "another row")).toThrow();
  expect(() => decrypt(stored, "private.other.column", "row")).toThrow();
  expect(() => decrypt(stored.slice(0, -6), COLUMN, "row")).toThrow();
  expect(() => decrypt(stored, COLUMN, "row", [])).toThrow("not in ENCRYPTION_KEYS");
});
