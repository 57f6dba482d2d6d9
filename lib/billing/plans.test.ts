import { expect, test } from "vitest";
import { formatPrice } from "./plans";

test.each([
  ["usd", 1250, "$12.50"],
  ["jpy", 1200, "¥1,200"],
  ["huf", 490_000, "HUF 4,900"],
  ["idr", 15_000_000, "IDR 150,000"],
  ["isk", 150_000, "ISK 1,500"],
  ["ugx", 500_000, "UGX 5,000"],
  ["kwd", 5120, "KWD 5.120"],
])("%s %i is shown as it is charged", (currency, amount, shown) => {
  expect(formatPrice(amount, currency).replace(/\s/, " ")).toBe(shown);
});
