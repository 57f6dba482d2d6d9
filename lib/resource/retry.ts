// The rule: however often one form is sent, it makes at most one row, and that row has what was sent last.
// <Form> keeps its idempotency key until it gets a successful response, and counts its attempts.
import type { z } from "zod";
import { onceFor } from "../db/once";
import { requestStore } from "../request";
import { sha256 } from "../security/tokens";
import { describe } from "./kinds";

/** Whether the running action's form was submitted before without getting a successful response. */
export const isRetry = () => (requestStore.getStore()?.form?.tries ?? 0) > 1;

/**
 * The key for the next row that the running action inserts, and the highest version that the form's own tries can have
 * given that row. A form that makes one row after another, or has no script, counts no tries: there, other text is another row.
 */
export function nextInsertKey(userId: string, input: object) {
  const form = requestStore.getStore()?.form;
  if (!form) return undefined;
  const key = [form.key, form.inserts++, form.tries ? "" : sha256(JSON.stringify(input))].join(":");
  return { once: onceFor(userId, key, input), ownVersion: Math.max(1, form.tries - 1) };
}

/** Whether a row already has these values. Postgres writes times and amounts in its own way. */
export const hasValues = ({ shape }: z.ZodObject, row: object, values: object) =>
  Object.entries(values).every(([name, value]) => {
    const [stored, kind] = [(row as Record<string, unknown>)[name], shape[name] && describe(shape[name]).kind];
    if (value === undefined || JSON.stringify(stored) === JSON.stringify(value)) return true;
    if (stored === null || value === null) return false;
    return kind === "datetime"
      ? Date.parse(`${stored}`) === Date.parse(value)
      : kind === "money" && Number(stored) === Number(value);
  });
