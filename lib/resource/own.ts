// For someone whose role reaches only their own rows. Row-level security decides which those are, and this only helps.
import { config } from "../config";
import { cursorAfter, type Page } from "../db/paging";
import { AppError } from "../errors";
import type { Scope, UserScope } from "../guard/scope";
import { msg } from "../i18n/marks.mjs";
import type { Filter } from "./input";
import { sortedPage } from "./list";
import type { Rows } from "./rows";

/** Whether the guard knows that the caller lacks the permission to read all of a table. */
export const lacksFullRead = ({ permissions }: UserScope & Pick<Scope, "permissions">, table: string) =>
  permissions?.every((name) => name !== `${table}:read`) ?? false;

/**
 * One page of the caller's own rows, with the policy's rule repeated as a filter: Postgres cannot use an index for a policy
 * that has to serve every role. In the order of creation each column has an index of its own, so each is read apart.
 */
export async function ownPage<Row extends { id: string }>(
  query: () => Rows<Row>,
  owners: readonly string[],
  { userId }: UserScope,
  filter: Filter,
  size: number = config.pageSize,
): Promise<Page<Row>> {
  const { sort = "-created_at" } = filter;
  if (!/^-?created_at$/.test(sort))
    return sortedPage(() => query().or(owners.map((column) => `${column}.eq.${userId}`).join()), filter, size);

  const pages = await Promise.all(
    owners.map((column) => sortedPage(() => query().filter(column, "eq", userId), filter, size)),
  );
  const by = ["created_at" as "id", "id"] as const;
  // As the Data API writes them, times and ids sort as text.
  const byKey = new Map(pages.flatMap(({ rows }) => rows).map((row) => [by.map((name) => row[name]).join(), row]));
  const keys = sort === "created_at" ? [...byKey.keys()].sort() : [...byKey.keys()].sort().reverse();
  const rows = keys.slice(0, size).map((key) => byKey.get(key)!);
  const hasMore = keys.length > size || pages.some(({ next }) => next);
  return { rows, next: hasMore ? cursorAfter(rows.at(-1)!, by) : null };
}

/** Throws `error` again. If a policy refused a row that would no longer be the caller's own, it says so on that field. */
export function explainGivingAway(error: unknown, noun: string, owners: readonly string[], changes: object): never {
  const column = owners.find((name) => name in changes);
  const cause = error instanceof AppError && error.status === 403 && error.cause;
  // A restrictive policy's refusal has its name after these words.
  if (!column || !(cause instanceof Error) || !cause.message.includes("row-level security policy for")) throw error;
  const message = msg("You can change this {thing} only while it is your own, so you cannot give it away.", {
    thing: noun,
  });
  throw new AppError(403, message, { cause, fields: { [column]: message } });
}
