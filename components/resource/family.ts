import { FEATURES } from "@/lib/features";
import { parentIn } from "@/lib/resource/names";

const PARENTS = FEATURES.flatMap(({ parents = {} }) => Object.entries(parents));

export const parentOf = (table: string) => parentIn(FEATURES, table);

const descendantsOf = (table: string): string[] =>
  PARENTS.flatMap(([child, parent]) => (parent.table === table ? [child, ...descendantsOf(child)] : []));

/** A table's children and theirs, as "visits and doses". It is empty if there are none. */
export const childrenInWords = (table: string) =>
  new Intl.ListFormat("en").format(descendantsOf(table).map((child) => child.replaceAll("_", " ")));

/** What to say before rows of a table are deleted. */
export const deletionWarning = (table: string, whose: "Its" | "Their") =>
  `${childrenInWords(table) && `${whose} ${childrenInWords(table)} are deleted too. `}This cannot be undone.`;
