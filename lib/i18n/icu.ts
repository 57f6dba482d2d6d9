// What the catalogues, their check and the translator need to know of an ICU message.
import { type MessageFormatElement, parse, TYPE } from "@formatjs/icu-messageformat-parser";

export type Parts = MessageFormatElement[];

/** Blanks of these names hold numbers, so a translation may make a plural of them. */
export const NUMBER_BLANKS = ["count", "count2", "count3", "total", "max", "min"];

const innerParts = (part: MessageFormatElement): Parts =>
  "options" in part
    ? Object.values(part.options).flatMap(({ value }) => value)
    : "children" in part
      ? part.children
      : [];

const everyPart = (parts: Parts): Parts => parts.flatMap((part) => [part, ...everyPart(innerParts(part))]);

/** Throws if it is not well formed. */
export function parseMessage(text: string) {
  const parts = parse(text);
  for (const part of everyPart(parts))
    if (part.type === TYPE.argument && NUMBER_BLANKS.includes(part.value)) Object.assign(part, { type: TYPE.number });
  return parts;
}

/** Its blanks as "{name}", and its tags as "<name>". */
const slotsOf = (parts: Parts) =>
  new Set(
    everyPart(parts).flatMap((part) =>
      part.type === TYPE.literal || part.type === TYPE.pound
        ? []
        : part.type === TYPE.tag
          ? `<${part.value}>`
          : `{${part.value}}`,
    ),
  );

/** Whether it has only text and plain blanks, which is all that a browser can fill in. */
export const isFlat = (parts: Parts) =>
  parts.every(
    (part) => part.type === TYPE.literal || part.type === TYPE.argument || (part.type === TYPE.number && !part.style),
  );

/** Why a translation cannot stand for its English, if it cannot. */
export function problemOf(english: string, translation: string, mustBeFlat = false) {
  let source, parts;
  try {
    [source, parts] = [parseMessage(english), parseMessage(translation)];
  } catch (error) {
    return `It is not a valid ICU message: ${(error as Error).message.toLowerCase().replaceAll("_", " ")}.`;
  }
  const [wanted, given] = [slotsOf(source), slotsOf(parts)];
  const [missing, extra] = [[...wanted].find((slot) => !given.has(slot)), [...given].find((slot) => !wanted.has(slot))];
  if (extra) return `It has ${extra}, which the English has not.`;
  if (missing) return `It lacks ${missing}.`;
  const counted = (all: Parts) =>
    everyPart(all).flatMap((part) => (part.type === TYPE.plural || part.type === TYPE.number ? part.value : []));
  const text = counted(parts).find((name) => !NUMBER_BLANKS.includes(name) && !counted(source).includes(name));
  if (text) return `It counts {${text}}, which is not a number.`;
  if (mustBeFlat && !isFlat(parts)) return "It is filled in by the browser, so it can have no plural and no tag.";
}

const [PLAIN, ACCENTED] = [
  "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ",
  "åƀçðéƒĝĥîĵķļɱñöþǫŕšţûṽŵẋýžÅƁÇÐÉƑĜĤÎĴĶĻṀÑÖÞǪŔŠŢÛṼŴẊÝŽ",
];

/** The message in the pseudo-language. */
export function accented(english: string) {
  const parts = parseMessage(english);
  for (const part of everyPart(parts))
    if (part.type === TYPE.literal)
      part.value = part.value.replace(/[a-z]/gi, (letter) => ACCENTED[PLAIN.indexOf(letter)]!);
  return parts;
}

/** One way in which a message can come out: its text in pieces, of which every second one names a blank. */
interface Outcome {
  pieces: string[];
  values: Record<string, number>;
}

/** Each way in which an English message can come out, one for each branch of its plurals. */
export function outcomesOf(parts: Parts, counted = ""): Outcome[] {
  function ofPart(part: MessageFormatElement): Outcome[] {
    if (part.type === TYPE.literal) return [{ pieces: [part.value], values: {} }];
    if (part.type !== TYPE.plural)
      return [{ pieces: ["", part.type === TYPE.pound ? counted : part.value, ""], values: {} }];
    return Object.entries(part.options).flatMap(([branch, { value }]) =>
      outcomesOf(value, part.value).map(({ pieces, values }) => ({
        pieces,
        values: { [part.value]: branch === "one" ? 1 : branch === "other" ? 2 : Number(branch.slice(1)), ...values },
      })),
    );
  }
  const join = (a: Outcome, b: Outcome) => ({
    pieces: [...a.pieces.slice(0, -1), `${a.pieces.at(-1)}${b.pieces[0]}`, ...b.pieces.slice(1)],
    values: { ...a.values, ...b.values },
  });
  return parts.reduce((all, part) => all.flatMap((a) => ofPart(part).map((b) => join(a, b))), [
    { pieces: [""], values: {} },
  ] as Outcome[]);
}
