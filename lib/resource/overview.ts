// The numbers on a workspace's overview, counted under RLS in one round trip.
import { config } from "../config";
import { unwrap } from "../db/result";
import type { Json } from "../db/types";
import type { Card } from "../feature";
import type { Scope } from "../guard/scope";
import { idsIn } from "./narrowing";

const [WEEKS, ROWS, DAY_MS] = [8, 5, 86_400_000];

/** One number of a card. */
export interface Tally {
  /** The value or the first day that it counts, on a card that has several numbers. */
  key?: string;
  /** The list's query for the same rows. */
  filter: Record<string, string>;
  count: number;
  /** Whether there are more than `count`. */
  isCapped: boolean;
  rows: { id: string; name: string }[];
}

/** The last weeks, Monday to Sunday in UTC, ending with this one. */
function lastWeeks(now: Date) {
  const day = (offset: number) => new Date(now.getTime() + offset * DAY_MS).toISOString().slice(0, 10);
  const monday = -((now.getUTCDay() + 6) % 7);
  return Array.from({ length: WEEKS }, (_, week) => monday + 7 * (week + 1 - WEEKS)).map((start) => ({
    from: day(start),
    to: day(start + 6),
    before: day(start + 7),
  }));
}

/** What a card counts: for each number, its filter, and the conditions for private.tally(). */
function partsOf({ show, filter = {} }: Card, userId: string, now: Date) {
  const part = (own: Record<string, string>, key?: string) => ({
    key,
    filter: own,
    where: Object.entries(own).map(([column, text]): Json => ({
      column,
      values: column.endsWith("_id") ? idsIn(text, userId) : text.split(","),
    })),
  });
  if (typeof show === "object") return show.values.map((value) => part({ ...filter, [show.by]: value }, value));
  if (show !== "weeks") return [part(filter)];
  return lastWeeks(now).map(({ from, to, before }) => ({
    key: from,
    filter: { ...filter, "created_at.from": from, "created_at.to": to },
    where: [...part(filter).where, { column: "created_at", from: `${from}T00:00Z`, before: `${before}T00:00Z` }],
  }));
}

/** The cards that the caller may see, with their numbers, and whether they can read any row of those tables at all. */
export async function fillCards({ db, workspaceId, userId }: Scope, cards: Card[], now = new Date()) {
  const queryOf = ({ table, needs, owners = [], show }: Card, where: Json[]) => ({
    table,
    needs,
    owners: [...owners],
    where,
    rows: show === "rows" ? ROWS : 0,
  });
  const parts = cards.flatMap((card) => partsOf(card, userId, now).map((part) => ({ card, ...part })));
  const tables = [...new Map(cards.map((card) => [card.table, card])).values()];
  const ask = async (p_queries: Json[], p_cap: number) =>
    (await unwrap(db.rpc("tally_rows", { p_workspace_id: workspaceId, p_queries, p_cap }))) as unknown as (Pick<
      Tally,
      "count" | "rows"
    > | null)[];
  const [answers, anyRows] = await Promise.all([
    ask(
      parts.map(({ card, where }) => queryOf(card, where)),
      config.overviewCap,
    ),
    ask(
      tables.map((card) => queryOf(card, [])),
      0,
    ),
  ]);

  const filled = new Map<Card, Tally[]>();
  for (const [index, { card, key, filter }] of parts.entries()) {
    const answer = answers[index];
    if (!answer) continue;
    const [count, isCapped] = [Math.min(answer.count, config.overviewCap), answer.count > config.overviewCap];
    filled.set(card, [...(filled.get(card) ?? []), { key, filter, count, isCapped, rows: answer.rows }]);
  }
  return {
    cards: [...filled].map(([card, tallies]) => ({ card, tallies })),
    hasRows: anyRows.some((answer) => answer?.count),
  };
}
