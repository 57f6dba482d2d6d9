import type { Instrumentation } from "next";

export async function register() {
  if (process.env.NEXT_RUNTIME === "nodejs") await (await import("./lib/server/start")).startServer();
}

export const onRequestError: Instrumentation.onRequestError = async (error, request, { routePath }) => {
  if (process.env.NEXT_RUNTIME !== "nodejs") return;
  const { log } = await import("./lib/log");
  // The digest is the reference that the error page shows.
  const reference = (error as { digest?: string }).digest;
  log.error({ err: error, reference, requestId: request.headers["x-request-id"], route: routePath }, "page failed");
};
