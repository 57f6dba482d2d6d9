import { describeAction, describeEntry, type Entry } from "../audit/words";
import { describeEvent, describeMethod, EVENT_ACTIONS } from "../auth/events";
import { describeDetails } from "../format";
import { translatorFor } from "../i18n/translator";

/** A security event as a sentence. Any other is a change to one of the person's own rows. */
export function describeOwnEvent({ action, details }: Entry, t = translatorFor("en"), ownName = "You") {
  // Only in English does "You" take the same verb as a name.
  if (!EVENT_ACTIONS.includes(action))
    return describeEntry({ action, details, actorName: t.language === "en" ? "You" : ownName }, {}, t);
  const { method, workspace, risk, ...left } = details as Record<string, unknown>;
  const [event, how] = [describeEvent(action, t), typeof method === "string" && describeMethod(method, t)];
  const text = !how
    ? event
    : action.startsWith("identity.")
      ? `${event}: ${how}`
      : t("{event}, with {method}", { event, method: how });
  return { words: [text], rest: describeDetails(left, t) };
}

export const describeOwnAction = (action: string, t = translatorFor("en")) =>
  EVENT_ACTIONS.includes(action) ? describeEvent(action, t) : describeAction(action, {}, t);
