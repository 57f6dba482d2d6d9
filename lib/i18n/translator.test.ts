import { renderToStaticMarkup } from "react-dom/server";
import { expect, test } from "vitest";
import { catalogueOf } from "./catalogue";
import { english } from "./english.mjs";
import { NUMBER_BLANKS, outcomesOf, parseMessage } from "./icu";
import { directionOf, PSEUDO } from "./languages";
import { shortKey } from "./short-key";
import { translatorFor } from "./translator";

const [de, ar] = [translatorFor("de"), translatorFor("ar")];
const MEMBERS = "{count, plural, one {# member} other {# members}}";

test("a message that no catalogue has stays English, with its values filled in", () => {
  expect(de("Members")).toBe("Mitglieder");
  expect(de("Feed {name} {count, plural, one {once} other {# times}}", { name: "Rex", count: 3 })).toBe(
    "Feed Rex 3 times",
  );
  expect(de("An { unclosed blank for {name}", { name: "Rex" })).toBe("An { unclosed blank for Rex");
  expect(de("constructor")).toBe("constructor");
});

test("no two messages of client components have the same short key", () => {
  const messages = [...catalogueOf("de").values()].filter(({ flags }) => flags.includes("client"));
  const texts = new Set(messages.map((message) => message.english));
  expect(texts.size).toBeGreaterThan(50);
  expect(new Set([...texts].map(shortKey)).size).toBe(texts.size);
});

test("Arabic has six plural forms, and is written from the right", () => {
  const forms = [0, 1, 2, 3, 11, 100].map((count) => ar(MEMBERS, { count }).replace(/[\d٠-٩]/g, ""));
  expect(new Set(forms).size).toBe(6);
  expect(["ar", "he", "fa", "de", "ja"].map(directionOf)).toEqual(["rtl", "rtl", "rtl", "ltr", "ltr"]);
});

test("numbers, lists, lengths of time and moments are written as the reader writes them", () => {
  expect(de(MEMBERS, { count: 1234 })).toBe("1.234 Mitglieder");
  expect([de.number(1234.5), de.list(["A", "B", "C"]), de.duration(7200)]).toEqual([
    "1.234,5",
    "A, B und C",
    "2 Stunden",
  ]);
  expect(translatorFor("de", "Asia/Tokyo").day("2030-01-31T20:00:00Z")).toBe("01.02.2030");
});

test("a person's own text is never translated, and is never markup or a message", () => {
  expect(de("Delete {name}?", { name: "Members" })).toBe("Members löschen?");
  expect(de("Delete {name}?", { name: "{count} $& '{" })).toBe("{count} $& '{ löschen?");
  expect(renderToStaticMarkup(de.rich("Delete {name}?", { name: "<b>x</b>" }))).toBe("&lt;b&gt;x&lt;/b&gt; löschen?");
  expect(ar("Delete {name}?", { name: "abc" })).toContain("\u2068abc\u2069");
  expect(ar.list(["abc", "def"])).toMatch(/^\u2068abc\u2069.+\u2068def\u2069$/);
  expect(ar.template("the {thing} “{name}”")).toMatch(/^\u200f/);
});

test("finished English is recognized, with its labels, its amounts and the sentences after it", () => {
  expect(de.restate("Name can be at most 1,000 characters.")).toBe("Name darf höchstens 1.000 Zeichen haben.");
  expect(de.restate("That workspace was not found. Too many attempts. Try again in 2 minutes.")).toMatch(
    /^Dieser Arbeitsbereich wurde nicht gefunden\. Zu viele Versuche\. Warten Sie 2 Minuten/,
  );
  expect(de.restate("A product's own refusal. Saved.")).toBe("A product's own refusal. Saved.");
});

test("every message that arrives as finished English is recognized as itself", () => {
  const t = translatorFor(PSEUDO);
  const finished = [...catalogueOf("de").values()].filter(({ flags }) => flags.includes("finished"));
  expect(finished.length).toBeGreaterThan(100);
  for (const { english: message } of finished)
    for (const { pieces, values: counts } of outcomesOf(parseMessage(message))) {
      const blanks = pieces
        .filter((_, at) => at % 2)
        .map((name, at) => [name, NUMBER_BLANKS.includes(name) ? 7 : `Q${at}`]);
      const values = { ...Object.fromEntries(blanks), ...counts };
      expect(t.restate(english(message, values)), message).toBe(t(message, values));
    }
});
