import { TYPE } from "@formatjs/icu-messageformat-parser";
import { IntlMessageFormat } from "intl-messageformat";
import { createElement, Fragment, type ReactNode } from "react";
import { formatBytes, sentence } from "../format";
import { duration, formatDay, formatMoment } from "../time";
import { inSentence } from "./case";
import { type Catalogue, catalogueOf } from "./catalogue";
import { keyOf } from "./files";
import { isFlat, parseMessage, type Parts } from "./icu";
import { directionOf, localeOf } from "./languages";
import { msg } from "./marks.mjs";
import { recognize } from "./recognize";
import type { RichValues, Translator, Values } from "./types";
import { numberFormat, restateAmount } from "./units";

const SENTENCE_ENDS = /(?<=[.?!:]”?) /g;
const MOST_SENTENCES = 12;

function wordsIn(language: string, catalogue: Catalogue) {
  const [locale, direction] = [localeOf(language), directionOf(language)] as const;
  // In a right-to-left sentence, a value keeps its own direction and does not reorder its neighbours.
  const isolated = (text: string) => (direction === "rtl" ? `\u2068${text}\u2069` : text);
  // A sentence that begins with a value, or has nothing else, would otherwise take its direction from that.
  const mark = direction === "rtl" ? "\u200f" : "";
  const formats = new Map<Parts | string, IntlMessageFormat>();

  function formatterOf(message: Parts | string) {
    const isEnglish = typeof message === "string";
    if (!formats.has(message))
      formats.set(message, new IntlMessageFormat(isEnglish ? parseMessage(message) : message, locale));
    return formats.get(message)!;
  }

  function templateOf(key: string) {
    const parts = catalogue.get(key)?.parts;
    if (!parts || !isFlat(parts)) return undefined;
    const pieces = parts.map((part) =>
      part.type === TYPE.literal ? part.value : isolated(`{${"value" in part && part.value}}`),
    );
    return (parts.every(({ type }) => type === TYPE.literal) ? "" : mark) + pieces.join("");
  }

  // A name is found whatever its case, so one entry serves a heading and a sentence.
  const terms = new Map(
    [...catalogue.keys()].filter((key) => key.startsWith(keyOf("term", ""))).map((key) => [key.toLowerCase(), key]),
  );

  function term(text: string) {
    const found = templateOf(terms.get(keyOf("term", text.toLowerCase())) ?? "");
    return found && /^\p{Ll}/u.test(text) ? inSentence(found, language) : (found ?? templateOf(text) ?? text);
  }

  const role = (name: string) => templateOf(keyOf("role", name)) ?? name;

  /** A blank's name says whether it holds our own English. Any other is someone's text, and stays as it is. */
  function valueFor(name: string, value: unknown) {
    if (typeof value !== "string") return value ?? "";
    if (/^(label|things?)\d?$/.test(name)) return term(value);
    if (name === "terms")
      return value
        .split(", ")
        .map((each) => isolated(term(sentence(each))))
        .join(", ");
    if (/^(duration|size)\d?$/.test(name)) return restateAmount(value, locale);
    return name === "reason" ? restate(value) : isolated(name === "role" ? role(value) : value);
  }

  function format(text: string, given: RichValues): ReactNode {
    // A sentence about one kind of row may have a translation of its own, which can agree with its noun.
    const noun = /\{things?\}/g;
    const specific = text.replace(noun, (blank) => `${given[blank.slice(1, -1)]}`);
    const parts = (catalogue.get(specific) ?? catalogue.get(text))?.parts;
    const values = Object.entries(given).map(([name, value]) => [
      name,
      typeof value === "function"
        ? (inner: ReactNode[]) => value(createElement(Fragment, null, ...inner))
        : valueFor(name, value),
    ]);
    try {
      return formatterOf(parts ?? text).format<ReactNode>(Object.fromEntries(values));
    } catch {
      return msg(text, given as Values);
    }
  }

  const t = (text: string, values?: Values) => (values ? `${mark}${format(text, values)}` : (templateOf(text) ?? text));

  function restate(text: string): string {
    if (!catalogue.size) return text;
    // Several messages may follow each other. From the end, each start takes the longest message that leaves a known rest.
    const ends = [
      text.length,
      ...[...text.matchAll(SENTENCE_ENDS)]
        .slice(0, MOST_SENTENCES)
        .map(({ index }) => index)
        .reverse(),
    ];
    const from = new Map<number, NonNullable<ReturnType<typeof recognize>>[]>([[text.length + 1, []]]);
    for (const start of [...ends.slice(1).map((end) => end + 1), 0])
      for (const end of ends.filter((each) => each > start && from.has(each + 1))) {
        const found = !from.has(start) && recognize(catalogue, text.slice(start, end));
        if (found) from.set(start, [found, ...from.get(end + 1)!]);
      }
    return (
      from
        .get(0)
        ?.map(({ english, values }) => t(english, values))
        .join(" ") ?? text
    );
  }

  return {
    t,
    rich: (text: string, values: RichValues) => createElement(Fragment, null, ...[format(text, values)].flat()),
    each: <Texts extends Record<string, string>>(texts: Texts) =>
      Object.fromEntries(Object.entries(texts).map(([key, text]) => [key, t(text)])) as Record<keyof Texts, string>,
    inSentence: (name: string) => inSentence(name, language),
    size: (bytes: number) => restateAmount(formatBytes(bytes), locale),
    duration: (seconds: number) => restateAmount(duration(seconds), locale),
    template: (text: string) => templateOf(text) ?? text,
    list: (items: string[], type: Intl.ListFormatType = "conjunction") =>
      new Intl.ListFormat(locale, { type }).format(items.map(isolated)),
    number: (value: number | `${number}`, options?: Intl.NumberFormatOptions) =>
      numberFormat(locale, options).format(value),
    ...{ term, role, restate, language, locale, direction },
  };
}

const made = new WeakMap<Catalogue, ReturnType<typeof wordsIn>>();

/** For a job, a mail or a command. A page has useT() and getT(). */
export function translatorFor(language: string, zone?: string | null): Translator {
  const catalogue = catalogueOf(language);
  if (!made.has(catalogue)) made.set(catalogue, wordsIn(language, catalogue));
  const { t, ...words } = made.get(catalogue)!;
  return Object.assign((text: string, values?: Values) => t(text, values), words, {
    zone: zone ?? undefined,
    day: (time: string | Date) => formatDay(time, zone ?? undefined, words.locale),
    moment: (time: string | Date) => formatMoment(time, zone ?? undefined, words.locale, true),
  });
}
