import { unstable_rethrow } from "next/navigation";
import type { Action, ActionState } from "@/lib/guard/state";
import { msg } from "@/lib/i18n/marks.mjs";

/** Calls an action from a script. A lost connection or a new deployment becomes a message, not an error page. */
export async function callAction<Data>(
  action: Action<Data>,
  fields: FormData | Record<string, string>,
): Promise<ActionState<Data>> {
  const form = fields instanceof FormData ? fields : new FormData();
  if (form !== fields) for (const [name, value] of Object.entries(fields)) form.set(name, value);
  // Next drops a larger request before the action could name its own limit.
  if (new Blob([...form.values()]).size > 900_000)
    return { status: 413, message: msg("This is too much text. A field can hold at most 200 KB.") };
  try {
    const result = await action(null, form);
    if (!result?.challenge) return result;
    form.set("_proof", await (await import("./solve-challenge")).solve(result.challenge));
    return await action(null, form);
  } catch (error) {
    unstable_rethrow(error);
    return {
      status: 503,
      message: msg(
        "No answer came from the server. What you typed is still here: try again, or reload if the app was just updated.",
      ),
    };
  }
}
