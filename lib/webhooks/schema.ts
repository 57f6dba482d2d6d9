import { z } from "zod";
import { FEATURES } from "../features";
import { id, line, ticked } from "../fields";
import { msg } from "../i18n/marks.mjs";

/** Actions of the audit log that an endpoint can subscribe to. */
export const EVENTS = [
  ...FEATURES.flatMap(({ events = [] }) => events),
  "member.added",
  "member.role_changed",
  "member.removed",
] as const;

export const webhookSchema = z.object({
  url: line("URL", 2000),
  events: ticked(z.enum(EVENTS), msg("Choose at least one event.")),
});
export const switchSchema = z.object({ id, enabled: z.stringbool() });
