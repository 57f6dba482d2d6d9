import { expect, test } from "vitest";
import { z } from "zod";
import { LANGUAGES } from "../../i18n/languages";
import { translatorFor } from "../../i18n/translator";
import * as field from "../fields";
import { valueOf } from "./cells";
import { fieldsOf, matchColumns, optionNamed } from "./fields";

const fields = fieldsOf(z.object({ amount: field.money("Amount"), kind: field.choice("Status", ["email", "notes"]) }));

test.each(LANGUAGES)("a file may have the headings and the values that pages show in %s", (language) => {
  const t = translatorFor(language);
  expect(matchColumns([t.term("Status"), "Other", t.term("Amount")], fields)).toEqual(["kind", "", "amount"]);
  expect([t.term("Notes"), "NOTES", "neither"].map((text) => optionNamed(fields[1], text))).toEqual([
    "notes",
    "notes",
    undefined,
  ]);
  expect([t("Yes"), t("No")].map((text) => valueOf({ kind: "boolean" }, text, {}))).toEqual([true, false]);
});

test("a heading is a field's own name before it is another's translation", () => {
  const named = fieldsOf(z.object({ amount: field.money("Amount"), betrag: field.money("Betrag") }));
  expect(matchColumns(["Betrag"], named)).toEqual(["betrag"]);
});

test("a refusal lists an enum's values as the reader knows them", () => {
  const { message } = fields[1].rule.safeParse("neither").error.issues[0];
  expect(translatorFor("de").restate(message)).toBe("Status muss einer dieser Werte sein: E-Mail, Notizen.");
});
