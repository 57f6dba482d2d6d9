import { unwrap } from "../db/result";
import { service } from "../db/service";
import { AppError } from "../errors";
import { msg } from "../i18n/marks.mjs";
import { sha256 } from "../security/tokens";

export async function unsubscribe(token: string) {
  if (!(await unwrap(service().rpc("inbox_unsubscribe", { p_hash: sha256(token) }))))
    throw new AppError(404, msg("This link no longer works. Sign in, and change the mail settings in your inbox."));
}
