import type { ErrorDetails } from "../errors";
import { currentRequest } from "../request";
import { firstOffered } from "./languages";
import { translatorFor } from "./translator";

/** The caller's translator, in an action or a route. An error's message needs none: mark it with msg(). */
export const requestT = () => translatorFor(firstOffered(currentRequest().language));

/** What an action or a route answers, in the caller's language. */
export function restated<Answer extends object>(answer: Answer): Answer {
  const t = requestT();
  const { message, fields, link }: { message?: string } & Pick<ErrorDetails, "fields" | "link"> = answer;
  // A form's message is often just those of its fields, of which only some may be in the catalogue.
  const ofFields = Object.values(fields ?? {}).toReversed();
  const parts = ofFields.join(" ") === message ? ofFields : [message ?? ""];
  return {
    ...answer,
    ...(message && { message: parts.map((part) => t.restate(part)).join(" ") }),
    ...(fields && {
      fields: Object.fromEntries(Object.entries(fields).map(([name, text]) => [name, t.restate(text)])),
    }),
    ...(link && { link: { ...link, label: t.term(link.label) } }),
  };
}
