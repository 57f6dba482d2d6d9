import { sentence } from "@/lib/format";

/** Columns as words for a sentence: "title, due, and photos". */
export const labelsOf = (columns: string[]) =>
  new Intl.ListFormat("en").format(columns.map((name) => sentence(name.replace(/_id(s?)$/, "$1")).toLowerCase()));
