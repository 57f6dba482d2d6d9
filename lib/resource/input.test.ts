import { expect, test } from "vitest";
import { z } from "zod";
import * as field from "./fields";
import { filterFrom, filterOf, formOf, queryFrom } from "./input";

const REFUSED = Symbol();
const fromForm = (rule, text) => {
  const result = formOf(z.object({ x: rule })).safeParse(text === undefined ? {} : { x: text });
  return result.success ? result.data.x : REFUSED;
};

test.each([
  ["money", "90071992547409.93", "90071992547409.93"],
  ["money", " 1,234,567.50 ", "1234567.50"],
  ["money", "-12,5", "-12.5"],
  ...Object.entries({
    ".50": "0.50",
    "1 200,50": "1200.50",
    "1.234,50": "1234.50",
    "€12": "12",
    "-$5": "-5",
    "1,234": "1234",
  }).map(([text, amount]) => ["money", text, amount]),
  ...["0,125", "1.005", "1,23,4", "12 34", "1e3", "NaN", "", "1".repeat(18)].map((text) => ["money", text, REFUSED]),
  ...Object.entries({ "3,5": 3.5, "0,125": 0.125, "1.250": 1.25, "12,345.5": 12345.5, "1e3": 1000 }).map(
    ([text, number]) => ["number", text, number],
  ),
  ...["1,250", "0x10", "3,5,1"].map((text) => ["number", text, REFUSED]),
  ["integer", "1,250", 1250],
  ...["1.000", "3,5"].map((text) => ["integer", text, REFUSED]),
  ["number", "-0.5", -0.5],
  ...["", "Infinity", "a"].map((text) => ["number", text, REFUSED]),
  ...["1.5", "2147483648"].map((text) => ["integer", text, REFUSED]),
  ["boolean", "yes", true],
  ["boolean", undefined, false],
  ["boolean", "constructor", REFUSED],
  ...["2030-02-30", "0000-01-01"].map((text) => ["date", text, REFUSED]),
  ["datetime", "2030-01-31T09:05", "2030-01-31T09:05:00.000Z"],
  ["datetime", "2030-01-31T09:05:07.25", "2030-01-31T09:05:07.250Z"],
  ["datetime", "2030-01-31T09:05:00+02:00", "2030-01-31T07:05:00.000Z"],
  ...["2030-01-31", "9999-12-31T23:00:00-05:00", "0001-01-01T00:00:00+05:00"].map((text) => [
    "datetime",
    text,
    REFUSED,
  ]),
  ["email", " Name@Example.test", "name@example.test"],
  ["url", "https://example.test/é?a=b", "https://example.test/é?a=b"],
  ...["javascript:alert(1)", "https:example.test", "example.test", "https://a b"].map((text) => ["url", text, REFUSED]),
  ["reference", "", REFUSED],
])("a form's %s %j is read as %s", (type, text, expected) => {
  expect(fromForm(field[type]("X"), text)).toBe(expected);
});

test("an optional field is cleared by a blank, and left alone by a form that predates it", () => {
  for (const type of ["money", "number", "boolean", "datetime", "reference"])
    expect(["", undefined].map((text) => fromForm(field[type]("X").nullish(), text))).toEqual([null, undefined]);
});

test("a list has each id once, is emptied by its blank alone, and is left alone by a form that predates it", () => {
  const id = crypto.randomUUID();
  const lists = [["", id, id.toUpperCase()], "", undefined, ["", "x"], [id, crypto.randomUUID(), crypto.randomUUID()]];
  expect(lists.map((sent) => fromForm(field.list("X", 2), sent))).toEqual([[id], [], undefined, REFUSED, REFUSED]);
});

test("the API takes money as a number only where that is exact, and a time only with its zone", () => {
  expect([19.99, 0.1 + 0.2, 2 ** 53, 1e-7].map((amount) => field.money("X").safeParse(amount).data)).toEqual([
    "19.99",
    undefined,
    undefined,
    undefined,
  ]);
  expect(field.datetime("X").safeParse("2030-01-31T09:05:00").success).toBe(false);
});

test("a page's filter keeps what makes sense, and survives the way back into a link", () => {
  const schema = z.object({
    done: field.boolean("D"),
    who: field.reference("W").nullish(),
    kind: field.choice("K", ["none"]),
  });
  const rule = filterOf(schema, { match: ["done", "who", "kind"], sort: ["kind"] });
  const query = { done: "false", who: "none", kind: "none", sort: "-kind" };
  expect(filterFrom(rule, query)).toEqual({ done: false, who: null, kind: "none", sort: "-kind" });
  expect(queryFrom(filterFrom(rule, query))).toEqual(query);
  expect(filterFrom(rule, { done: "x", who: "1", kind: "", sort: "done", other: "x", q: "a\0b" })).toEqual({
    q: "a b",
  });
});
