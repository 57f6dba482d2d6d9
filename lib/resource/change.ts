import { refresh } from "next/cache";
import { redirect } from "next/navigation";
import { AppError } from "../errors";
import { english } from "../i18n/english.mjs";
import { msg } from "../i18n/marks.mjs";

type Update<S, Changes> = (scope: S, id: string, changes: Changes, version?: number) => Promise<unknown>;

const STALE = msg("Someone changed it after this page was drawn. Look at it again, then retry.");

/** Updates each row that is still at its version, through the resource's own update. One failure does not stop the others. */
export async function changeEach<S, Changes extends object>(
  scope: S,
  update: Update<S, Changes>,
  rows: [id: string, version: number][],
  changes: Changes,
) {
  if (!rows.length) throw new AppError(422, msg("Tick the rows to change."));
  if (!Object.values(changes).some((value) => value !== undefined))
    throw new AppError(422, msg("Choose what to change."));
  const refusals: AppError[] = [];
  for (const [id, version] of rows)
    await update(scope, id, changes, version).catch((error) => {
      if (!(error instanceof AppError) || error.status >= 500) throw error;
      // A 409 with a cause is a broken constraint.
      refusals.push(error.status === 409 && !error.cause ? new AppError(409, STALE) : error);
    });
  const [first] = refusals;
  if (!first) return;
  if (rows.length === 1) throw first;
  const outcome = english("Changed {count} of {total, plural, one {# row} other {# rows}}.", {
    count: rows.length - refusals.length,
    total: rows.length,
  });
  throw new AppError(
    first.status,
    `${outcome} ${msg(refusals.length > 1 ? "The first that was left: {reason}" : "The other: {reason}", { reason: first.message })}`,
  );
}

/** The handler of the action whose input is changingOf(). It refreshes the page even after an error, since some rows may have changed. */
export async function changeRows<S, Changes extends object>(
  scope: S,
  update: Update<S, Changes>,
  { rows, _next, ...changes }: NoInfer<Changes> & { rows: [string, number][]; _next?: string },
) {
  await changeEach(scope, update, rows, changes as Changes).finally(refresh);
  if (_next) redirect(_next);
}
