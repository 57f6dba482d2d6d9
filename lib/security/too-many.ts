import { AppError, type ErrorDetails } from "../errors";
import { duration } from "../format";
import { msg } from "../i18n/marks.mjs";

// Apart from rate-limit.ts, so that middleware can refuse without loading a database client.
export const tooMany = (waitSeconds: number, link?: ErrorDetails["link"]) =>
  new AppError(429, msg("Too many attempts. Try again in {duration}.", { duration: duration(waitSeconds) }), {
    retryAfterSeconds: waitSeconds,
    link,
  });
