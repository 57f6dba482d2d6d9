import type { Words } from "../audit/words";
import { msg } from "../i18n/marks.mjs";

/** What each kind of notification is about, for the settings. The table's check constraint lists them too. */
export const KINDS = {
  assignment: msg("Something is assigned to me"),
  comment: msg("Someone comments on something of mine"),
  form: msg("Something comes in through a public form"),
  other: msg("Anything else"),
};

export type Kind = keyof typeof KINDS;

export interface Notification {
  sentence: string;
  /** Null if nobody acted, or if the reader may not see who did. */
  actor: string | null;
  /** The row's. */
  name: string;
  table_name: string;
  row_id: string;
}

/** The names are put in last, so one that holds "{who}" stays as it is. */
export const wordsOf = ({ sentence, actor, name }: Notification): Words =>
  sentence.split(/(\{who\}|\{row\})/).flatMap((part): Words => {
    if (part === "{row}") return ["“", { name }, "”"];
    return [part !== "{who}" ? part : actor ? { name: actor } : msg("Someone")];
  });

export const textOf = (notification: Notification) =>
  wordsOf(notification)
    .map((part) => (typeof part === "string" ? part : part.name))
    .join("");

export const rowPathOf = (workspaceId: string, { table_name, row_id }: Pick<Notification, "table_name" | "row_id">) =>
  `/w/${workspaceId}/${table_name.replaceAll("_", "-")}/${row_id}`;
