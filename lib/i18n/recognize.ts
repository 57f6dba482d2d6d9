// An error reaches a page as finished English, from TypeScript, from SQL, from a worker thread or from a stored report.
// This finds the message that it was made from, and the values in its blanks.
import { type Catalogue, derived } from "./catalogue";
import { NUMBER_BLANKS, outcomesOf, parseMessage } from "./icu";

// No message is this long, and a pattern's time grows faster than its text.
const MAX_LENGTH = 1500;

const escaped = (text: string) => text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");

/** A name never runs over the end of a sentence. */
const blankPattern = (name: string, counted: string[]) =>
  counted.includes(name)
    ? "(-?[\\d,.]*\\d)"
    : /^(label|things?|duration|size|role)\d?$/.test(name)
      ? "((?:[^.]|\\.(?! ))+?)"
      : "([^]*?)";

/** Tells whether a text is that message, and if so what is in its blanks. The most exact matcher has the most `letters`. */
export const matchersFor = (english: string) =>
  outcomesOf(parseMessage(english)).map(({ pieces, values }) => {
    const [texts, names] = [pieces.filter((_, at) => at % 2 === 0), pieces.filter((_, at) => at % 2)];
    const counted = [...NUMBER_BLANKS, ...Object.keys(values)];
    const pattern = new RegExp(
      `^${pieces.map((piece, at) => (at % 2 ? blankPattern(piece, counted) : escaped(piece))).join("")}$`,
    );
    const valueOf = (name: string, text: string) => (counted.includes(name) ? Number(text.replaceAll(",", "")) : text);
    function match(text: string): Record<string, string | number> | undefined {
      const found = texts.every((piece) => text.includes(piece)) && pattern.exec(text);
      return found
        ? { ...values, ...Object.fromEntries(names.map((name, at) => [name, valueOf(name, found[at + 1]!)])) }
        : undefined;
    }
    return { english, letters: texts.join("").length, match };
  });

const matchersOf = derived((catalogue) =>
  [...catalogue.values()]
    .filter(({ flags }) => flags.includes("finished"))
    .flatMap(({ english }) => matchersFor(english))
    .sort((a, b) => b.letters - a.letters),
);

export function recognize(catalogue: Catalogue, text: string) {
  if (catalogue.has(text) && !text.includes("{")) return { english: text };
  for (const { english, match } of text.length > MAX_LENGTH ? [] : matchersOf(catalogue)) {
    const values = match(text);
    if (values) return { english, values };
  }
}
