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
  const translated = Object.fromEntries(Object.entries(fields ?? {}).map(([name, text]) => [name, t.restate(text)]));
  // A form's message is often just those of its fields, of which only some may be in the catalogue.
  const joined = (texts: object = {}) => Object.values(texts).toReversed().join(" ");
  return {
    ...answer,
    ...(message && { message: message === joined(fields) ? joined(translated) : t.restate(message) }),
    ...(fields && { fields: translated }),
    ...(link && { link: { ...link, label: t.term(link.label) } }),
  };
}
