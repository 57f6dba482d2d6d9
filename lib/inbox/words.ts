import { filled, type Words } from "../audit/words";
import { msg } from "../i18n/marks.mjs";
import { translatorFor } from "../i18n/translator";
import type { Translator } from "../i18n/types";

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

// The sentences that the database writes. The names of their blanks say what to translate.
msg("{who} assigned the {thing} {row} to you", {});
msg("{who} named you as {label} of the {thing} {row}", {});
msg("{who} commented on the {thing} {row}", {});
msg("The {thing} {row} came in through the public form", {});

/** The names are put in last, so one that holds "{who}" stays as it is. */
export function wordsOf({ sentence, actor, name }: Notification, t = translatorFor("en")): Words {
  const own = t.template(sentence);
  return filled(own === sentence ? t.restate(sentence) : own, (blank) => {
    if (blank === "row") return filled(t.template("“{name}”"), () => [{ name }]);
    return [blank !== "who" ? `{${blank}}` : actor ? { name: actor } : t("Someone")];
  });
}

export const textOf = (notification: Notification, t?: Translator) =>
  wordsOf(notification, t)
    .map((part) => (typeof part === "string" ? part : part.name))
    .join("");

export const rowPathOf = (workspaceId: string, { table_name, row_id }: Pick<Notification, "table_name" | "row_id">) =>
  `/w/${workspaceId}/${table_name.replaceAll("_", "-")}/${row_id}`;
