import { z } from "zod";
import { line, ticked } from "../fields";
import { msg } from "../i18n/marks.mjs";

const scopes = ticked(z.string().regex(/^[a-z_]+:[a-z_]+$/), msg("Choose at least one scope."));

export const KEY_DAYS = { 7: msg("In 7 days"), 30: msg("In 30 days"), 90: msg("In 90 days"), 365: msg("In a year") };

export const keySchema = z.object({
  name: line("Name", 100),
  scopes,
  days: z.enum(Object.keys(KEY_DAYS)).default("90"),
});
export const deviceCodeSchema = z.object({ code: z.string().max(40) });
export const approvalSchema = deviceCodeSchema.extend({ scopes });

/** The query of a list operation, and the shape of its answer. */
export const listQuery = z.object({
  cursor: z.string().max(2000).optional().describe("The next_cursor of the page before."),
  limit: z.coerce.number().int().min(1).max(100).default(20),
});
export const listOf = <Item extends z.ZodType>(item: Item) =>
  z.object({ data: z.array(item), next_cursor: z.string().nullable() });

export const timestamp = z.string().meta({ format: "date-time" });

export function jsonSchema(schema: z.ZodType, io: "input" | "output") {
  const { $schema, ...json } = z.toJSONSchema(schema, { io });
  // Requests may have no other fields. Answers may gain some in a later release.
  return { ...json, additionalProperties: io === "output" };
}
