export interface ErrorDetails {
  /** What is wrong with each input, by field name. */
  fields?: Record<string, string>;
  /** Where the user can put it right. */
  link?: { href: string; label: string; newTab?: boolean };
  retryAfterSeconds?: number;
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

/** The guard answers this by sending the user to /confirm. */
export class ConfirmationNeeded extends AppError {
  constructor() {
    super(403, "Confirm who you are, then try again.");
  }
}

export const invalidField = (field: string, message: string) =>
  new AppError(422, message, { fields: { [field]: message } });

export const notFoundError = (thing: string) => new AppError(404, `That ${thing} was not found.`);
