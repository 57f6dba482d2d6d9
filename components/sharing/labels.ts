import { sentence } from "@/lib/format";
import type { Translator } from "@/lib/i18n/types";

/** Columns as words for a sentence: "title, due, and photos". */
export const labelsOf = (columns: string[], t: Translator) =>
  t.list(columns.map((name) => t.term(sentence(name.replace(/_id(s?)$/, "$1")).toLowerCase())));
