import { randomUUID } from "node:crypto";
import { headers } from "next/headers";
import { redirect, unstable_rethrow } from "next/navigation";
import { cache } from "react";
import { env } from "../env";
import { AppError } from "../errors";
import { isId } from "../fields";
import { msg } from "../i18n/marks.mjs";
import { browserLanguage } from "../i18n/request";
import { log } from "../log";
import { currentRequest, type RequestInfo, requestStore } from "../request";
import { clientAddress } from "../security/address";
import { userAgentIn } from "../security/caller";
import { recordDenial } from "../security/events";
import { withNext } from "../security/redirect";

export const describeRequest = (from: Headers, id: string = randomUUID()): RequestInfo => ({
  id,
  address: clientAddress(from, env().TRUSTED_PROXY_HOPS),
  userAgent: userAgentIn(from),
});

const describePageRequest = cache(async () => {
  const from = await headers();
  const id = from.get("x-request-id");
  return {
    ...describeRequest(from, isId(id) ? id : undefined),
    path: from.get("x-path")?.split("?")[0],
    language: browserLanguage(from),
  };
});

export const pagePath = async () => (await describePageRequest()).path ?? "";

/** Runs as part of a page's request, under the id that middleware gave it. */
export const inPageRequest = async <T>(run: () => Promise<T>) =>
  requestStore.run({ ...(await describePageRequest()) }, run);

/** Redirects to a page that will afterwards return to this one. */
export const detour = async (path: string) => redirect(withNext(path, (await headers()).get("x-path")));

/** Logs a failure, and returns the part that is safe to show the caller. */
export async function toRefusal(error: unknown) {
  unstable_rethrow(error);
  const { id, caller } = currentRequest();
  // The guard allowed this call and the database refused it. The rollback also discarded the audit entry, so write it here.
  if (caller && error instanceof AppError && error.status === 403) {
    await recordDenial(
      caller.userId,
      caller.workspaceId,
      /[a-z_]+:[a-z_]+(:own)?/.exec(error.message)?.[0] ?? "another role",
      caller.keyId,
    );
  }
  if (!(error instanceof AppError) || error.status >= 500) log.error({ err: error }, "request failed");
  // For a signed-in user, a 404 may be a row that RLS hides. Quoted text in a message is tenant data, so it is not logged.
  else if (error.status !== 404 || caller)
    log.warn({ status: error.status, reason: error.message.replace(/“.*”/s, "“…”") }, "request refused");
  return error instanceof AppError
    ? error
    : new AppError(500, msg("Something went wrong on our side. Reference: {id}", { id }));
}
