import type { Challenge } from "altcha-lib/types";
import { msg } from "./i18n/marks.mjs";

export interface ErrorDetails {
  /** What is wrong with each input, by field name. */
  fields?: Record<string, string>;
  /** Where the user can put it right. */
  link?: { href: string; label: string; newTab?: boolean };
  retryAfterSeconds?: number;
  /** A proof of work to solve, after which the same form may be sent again. */
  challenge?: Challenge;
  cause?: unknown;
}

/** A refusal whose message is fit to show. Any other error reaches the user as a reference id and nothing more. */
export class AppError extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly details: ErrorDetails = {},
  ) {
    super(message, { cause: details.cause });
  }
}

/** The guard answers this by sending the user to `page`. With "factor", a password will not do. */
export class ConfirmationNeeded extends AppError {
  readonly page: string;

  constructor(by?: "factor") {
    super(403, msg("Confirm who you are, then try again."));
    this.page = by ? `/confirm?by=${by}` : "/confirm";
  }
}

export const invalidField = (field: string, message: string) =>
  new AppError(422, message, { fields: { [field]: message } });

export const notFoundError = (thing: string) => new AppError(404, msg("That {thing} was not found.", { thing }));
