import type { ReactNode } from "react";

export type Values = Record<string, string | number | null | undefined>;
export type RichValues = Record<string, ReactNode | ((inner: ReactNode) => ReactNode)>;

/** Translates for one reader. It works in client components too, where a message can have no plural and no tag. */
export interface Translate {
  /** The reader's text for an English ICU message, or else that English. */
  (text: string, values?: Values): string;
  /** The same with elements: one for each `{blank}`, or a function for each `<tag>`. */
  rich(text: string, values: RichValues): ReactNode;
  /** What the reader calls a kind of row, a field or a value. Never give it a person's own text. */
  term(text: string): string;
  /** A name that is already translated, as it is written in the middle of a sentence. */
  inSentence(name: string): string;
  language: string;
  /** For Intl. */
  locale: string;
}

/** On the server. */
export interface Translator extends Translate {
  /** Finished English, such as an error's message, in the reader's language. */
  restate(text: string): string;
  /** A message with its `{blanks}` left in, for filling in later. */
  template(text: string): string;
  /** The name of a built-in role or of one of the product's. A team's own stays as it is. */
  role(name: string): string;
  list(items: string[], type?: "conjunction" | "disjunction" | "unit"): string;
  number(value: number | `${number}`, options?: Intl.NumberFormatOptions): string;
  /** Each of these values, which msg() marked, under the same key. */
  each<Texts extends Record<string, string>>(texts: Texts): Record<keyof Texts, string>;
  size(bytes: number): string;
  duration(seconds: number): string;
  /** The day on which a moment falls, in the reader's zone. */
  day(time: string | Date): string;
  moment(time: string | Date): string;
  direction: "ltr" | "rtl";
  /** The reader's time zone, if it is known. */
  zone?: string;
}
