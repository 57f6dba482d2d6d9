import { FEATURES } from "@/lib/features";
import { translatorFor } from "@/lib/i18n/translator";
import { parentIn } from "@/lib/resource/names";

const PARENTS = FEATURES.flatMap(({ parents = {} }) => Object.entries(parents));

export const parentOf = (table: string) => parentIn(FEATURES, table);

const descendantsOf = (table: string): string[] =>
  PARENTS.flatMap(([child, parent]) => (parent.table === table ? [child, ...descendantsOf(child)] : []));

/** A table's children and theirs, as "visits and doses". It is empty if there are none. */
export const childrenInWords = (table: string, t = translatorFor("en")) =>
  t.list(descendantsOf(table).map((child) => t.term(child.replaceAll("_", " "))));

/** What to say before rows of a table are deleted. */
export function deletionWarning(table: string, whose: "Its" | "Their", t = translatorFor("en")) {
  const children = childrenInWords(table, t);
  const also =
    children &&
    t(whose === "Its" ? "Its {children} are deleted too." : "Their {children} are deleted too.", { children });
  return `${also} ${t("This cannot be undone.")}`.trim();
}
