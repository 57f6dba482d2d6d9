import type { PostgrestError, PostgrestSingleResponse } from "@supabase/supabase-js";
import { AppError, ConfirmationNeeded } from "../errors";
import { msg } from "../i18n/marks.mjs";
import { TOO_BUSY, tooBusy } from "../security/shares";
import { constraintError } from "./constraints";

export const UNANSWERED_WRITE = "A write was sent, and no answer came.";

/** Turns a database or connection error into an AppError, if the user can act on it. */
export function translate({ code, message, hint }: Pick<PostgrestError, "code" | "message" | "hint">, status: number) {
  const cause = new Error(`Data API: ${code} ${message}`);
  if (code === "PT428") return new ConfirmationNeeded(hint === "factor" ? hint : undefined);
  // Raised by private.refuse(), with a message meant for the user.
  if (/^PT4\d\d$/.test(code)) {
    const field = /^field:(\w+)$/.exec(hint)?.[1];
    return new AppError(Number(code.slice(2)), message, field ? { fields: { [field]: message } } : {});
  }
  if (/^23\d{3}$/.test(code)) return constraintError(code, message, cause) ?? cause;
  if (code === "40P01")
    return new AppError(503, msg("Someone else was changing the same thing. Try again."), { cause });
  if (code === "42501") return new AppError(403, msg("You do not have permission to do this."), { cause });
  if (code === "57014")
    return new AppError(503, msg("That took too long, so nothing was changed. Try again in a moment."), { cause });
  if (status === 0 && message.includes(TOO_BUSY)) return tooBusy(cause);
  if (status === 0 && message.includes(UNANSWERED_WRITE))
    return new AppError(
      503,
      msg("The database did not answer, so this may or may not be saved. Look in another tab before you try again."),
      { cause },
    );
  if (status === 0 || status > 500 || /^(08|53|57|PGRST00)/.test(code)) {
    return new AppError(503, msg("We cannot reach the database right now. Try again in a moment."), { cause });
  }
  return cause;
}

/** A query's data. Throws on an error, which supabase-js would leave for the caller to remember. */
export async function unwrap<T>(query: PromiseLike<PostgrestSingleResponse<T>>): Promise<T> {
  const result = await query;
  if (result.error) throw translate(result.error, result.status);
  return result.data;
}
