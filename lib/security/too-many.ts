import { AppError, type ErrorDetails } from "../errors";
import { duration } from "../format";

// Apart from rate-limit.ts, so that middleware can refuse without loading a database client.
export const tooMany = (waitSeconds: number, link?: ErrorDetails["link"]) =>
  new AppError(429, `Too many attempts. Try again in ${duration(waitSeconds)}.`, {
    retryAfterSeconds: waitSeconds,
    link,
  });
