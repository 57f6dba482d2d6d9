// For someone whose role reaches only their own rows. Row-level security decides which those are, and this only helps.
import { AppError } from "../errors";
import type { Scope, UserScope } from "../guard/scope";
import type { Rows } from "./rows";

/** Whether the guard knows that the caller lacks the permission to read all of a table. */
export const lacksFullRead = ({ permissions }: UserScope & Pick<Scope, "permissions">, table: string) =>
  permissions?.every((name) => name !== `${table}:read`) ?? false;

/** Repeats the policy's rule as a filter. Postgres cannot use an index for the policy, which has to serve every role. */
export const onlyOwn = <Row>(scope: UserScope, table: string, owners: readonly string[], rows: Rows<Row>) =>
  owners.length && lacksFullRead(scope, table)
    ? rows.or(owners.map((column) => `${column}.eq.${scope.userId}`).join())
    : rows;

/** Throws `error` again. If a policy refused a row that would no longer be the caller's own, it says so on that field. */
export function explainGivingAway(error: unknown, noun: string, owners: readonly string[], changes: object): never {
  const column = owners.find((name) => name in changes);
  const cause = error instanceof AppError && error.status === 403 && error.cause;
  // A restrictive policy's refusal has its name after these words.
  if (!column || !(cause instanceof Error) || !cause.message.includes("row-level security policy for")) throw error;
  const message = `You can change this ${noun} only while it is your own, so you cannot give it away.`;
  throw new AppError(403, message, { cause, fields: { [column]: message } });
}
