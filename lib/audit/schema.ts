import { z } from "zod";
import { isZone } from "../fields";

const blankable = <Schema extends z.ZodType>(schema: Schema) => schema.optional().catch(undefined);

/** The log's query string. A value that makes no sense is dropped, and the form then shows it empty. */
export const auditFilterSchema = z.object({
  action: blankable(
    z
      .string()
      .trim()
      .regex(/^[a-z\d_.]{1,80}$/),
  ),
  actor: blankable(
    z
      .string()
      .trim()
      .toLowerCase()
      .regex(/^[^\p{Cc}\p{Cs}]{1,254}$/u),
  ),
  from: blankable(z.iso.date().regex(/^2/)),
  to: blankable(z.iso.date().regex(/^2/)),
  /** The time zone of those two days. Without one they are in UTC. */
  zone: blankable(z.string().max(60).refine(isZone)),
  cursor: blankable(z.string()),
});

export type AuditFilter = z.infer<typeof auditFilterSchema>;
