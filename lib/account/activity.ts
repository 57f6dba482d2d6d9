import { describeAction, describeEntry, type Entry } from "../audit/words";
import { describeEvent, describeMethod, EVENT_ACTIONS } from "../auth/events";
import { describeDetails } from "../format";
import { msg } from "../i18n/marks.mjs";

/** A security event as a sentence. Any other is a change to one of the person's own rows. */
export function describeOwnEvent({ action, details }: Entry) {
  if (!EVENT_ACTIONS.includes(action)) return describeEntry({ action, details, actorName: msg("You") }, {});
  const { method, workspace, risk, ...left } = details as Record<string, unknown>;
  const how =
    typeof method === "string" ? `${action.startsWith("identity.") ? ":" : ", with"} ${describeMethod(method)}` : "";
  return { words: [describeEvent(action) + how], rest: describeDetails(left) };
}

export const describeOwnAction = (action: string) =>
  EVENT_ACTIONS.includes(action) ? describeEvent(action) : describeAction(action, {});
