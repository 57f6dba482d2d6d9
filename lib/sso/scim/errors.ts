import { AppError } from "../../errors";

/** A 400, with one of RFC 7644's words for why. */
export class BadRequest extends AppError {
  constructor(
    readonly scimType: "invalidFilter" | "invalidPath" | "invalidSyntax" | "invalidValue" | "noTarget",
    message: string,
  ) {
    super(400, message);
  }
}

/** Our own refusals, where SCIM has another status for them. */
const STATUSES: Record<number, number> = { 402: 403, 422: 400 };

export function errorBody(error: AppError) {
  const status = STATUSES[error.status] ?? error.status;
  const guess = {
    400: "invalidSyntax",
    422: "invalidValue",
    409: /exists already/.test(error.message) ? "uniqueness" : undefined,
  }[error.status];
  return {
    schemas: ["urn:ietf:params:scim:api:messages:2.0:Error"],
    status: `${status}`,
    scimType: error instanceof BadRequest ? error.scimType : guess,
    detail: error.message,
  };
}
