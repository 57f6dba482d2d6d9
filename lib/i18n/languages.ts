import Negotiator from "negotiator";
import { brand } from "../brand";
import { env } from "../env";

/** English with accents, which shows what has not passed through a catalogue. PSEUDO_LANGUAGE offers it. */
export const PSEUDO = "en-XA";

/** What the product offers, its default first. A brand file from before there were languages has no list. */
export const LANGUAGES = ((brand as { languages?: readonly string[] }).languages ?? ["en"]) as readonly [
  string,
  ...string[],
];

export const offeredLanguages = () => (env().PSEUDO_LANGUAGE ? [...LANGUAGES, PSEUDO] : LANGUAGES);

/** The first of these that is offered, or else the default. */
export const firstOffered = (...wanted: (string | null | undefined)[]) =>
  wanted.find((language) => offeredLanguages().includes(language!)) ?? LANGUAGES[0];

const baseOf = (tag: string) => tag.split("-")[0]!.toLowerCase();

/** The offered language that an Accept-Language header likes best, if it likes any. "de-AT" is served by "de". */
export function acceptedLanguage(header: string | null) {
  const offered = offeredLanguages();
  for (const wanted of new Negotiator({ headers: { "accept-language": header?.slice(0, 300) ?? "" } }).languages()) {
    const found =
      offered.find((tag) => tag.toLowerCase() === wanted.toLowerCase()) ??
      offered.find((tag) => baseOf(tag) === baseOf(wanted));
    if (found) return found;
  }
}

const RIGHT_TO_LEFT = ["Arab", "Hebr", "Thaa", "Syrc", "Nkoo", "Adlm", "Rohg"];

export const directionOf = (language: string) =>
  RIGHT_TO_LEFT.includes(`${new Intl.Locale(language).maximize().script}`) ? "rtl" : "ltr";

/**
 * What Intl is given for a language. It names its digits, on which a browser and the server may otherwise disagree.
 * The pseudo-language borrows Greek, so that a date is not taken for English.
 */
export function localeOf(language: string) {
  if (language === PSEUDO) return "el";
  const { numberingSystem } = new Intl.NumberFormat(language).resolvedOptions();
  return `${new Intl.Locale(language, { numberingSystem })}`;
}

/** A language's name in that language. */
export function nameOf(language: string) {
  const name = new Intl.DisplayNames(language, { type: "language" }).of(language) ?? language;
  return name.charAt(0).toLocaleUpperCase(language) + name.slice(1);
}
