import type { Instrumentation } from "next";

export async function register() {
  if (process.env.NEXT_RUNTIME === "nodejs") await (await import("./lib/server/start")).startServer();
}

export const onRequestError: Instrumentation.onRequestError = async (error, request, { routePath }) => {
  if (process.env.NEXT_RUNTIME !== "nodejs") return;
  (await import("./lib/server/outage")).answerOutage(error, request.headers);
  const [{ log }, { describeCaller }] = [await import("./lib/log"), await import("./lib/security/caller")];
  const caller = await describeCaller(new Headers(request.headers as Record<string, string>));
  // The digest is the reference that the error page shows.
  const reference = (error as { digest?: string }).digest;
  log.error(
    { ...caller, err: error, reference, requestId: request.headers["x-request-id"], route: routePath },
    "page failed",
  );
};
