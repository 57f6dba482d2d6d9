import { unwrap } from "../db/result";
import { service } from "../db/service";
import { AppError } from "../errors";
import { log } from "../log";
import { limit } from "./rate-limit";

export const countEvent = (kind: "denial" | "csp_report") => unwrap(service().rpc("count_event", { p_kind: kind }));

/** Never throws: the caller is being refused whether or not this is written. */
export async function recordDenial(userId: string, workspaceId: string | undefined, needs: string, keyId?: string) {
  try {
    await Promise.all([countEvent("denial"), limit("auditedDenials", userId)]);
    await unwrap(
      service().rpc("record_denial", {
        p_user_id: userId,
        p_workspace_id: workspaceId,
        p_needs: needs,
        p_key_id: keyId,
      }),
    );
  } catch (err) {
    if (!(err instanceof AppError && err.status === 429)) log.error({ err }, "a denial could not be recorded");
  }
}
