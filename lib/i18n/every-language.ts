import { LANGUAGES } from "./languages";
import { translatorFor } from "./translator";

/** A term in each language that the product offers, for recognizing what people have typed. */
export const inEveryLanguage = (term: string) => LANGUAGES.map((language) => translatorFor(language).term(term));
