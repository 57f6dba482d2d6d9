import { expect, onTestFinished, test } from "vitest";
import { config } from "../config";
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

test("the algorithm can be changed, and what the earlier one stored still opens", () => {
  const earlier = encrypt("secret", COLUMN, "row");
  onTestFinished(() => void (config.encryptionFormat = "v1"));
  config.encryptionFormat = "v2";
  const later = encrypt("secret", COLUMN, "row");
  expect([later.slice(0, 3), decrypt(later, COLUMN, "row"), decrypt(earlier, COLUMN, "row")]).toEqual([
    "v2.",
    "secret",
    "secret",
  ]);
  expect(() => decrypt(later.replace("v2", "v1"), COLUMN, "row")).toThrow();
  expect(() => decrypt(later.replace("v2", "v9"), COLUMN, "row")).toThrow("unknown format");
});
