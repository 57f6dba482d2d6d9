// Fairness: no tenant takes more than its share of something that all of them use. docs/fairness.md lists the shares.
import pLimit, { type LimitFunction } from "p-limit";
import { AppError } from "../errors";
import { msg } from "../i18n/marks.mjs";
import { requestStore } from "../request";
import { singleton } from "../singleton";
import { addressBucket } from "./address";

export interface Share {
  /** How many of one tenant's tasks run at a time. */
  each: number;
  /** How many more may wait. The rest are refused at once. */
  waiting: number;
}

export const TOO_BUSY = msg("The server is too busy to do this. Try again in a moment.");

export const tooBusy = (cause?: unknown) => new AppError(503, TOO_BUSY, { retryAfterSeconds: 2, cause });

/** Whom the running code works for: the caller's workspace, or else the caller, or else their network address. */
export function currentTenant() {
  const request = requestStore.getStore();
  if (!request) return "no request";
  return request.caller?.workspaceId ?? request.caller?.userId ?? addressBucket(request.address);
}

/** Runs each tenant's tasks in turn. Whatever they use then holds few of one tenant's, so another's never waits long. */
export function sharedOut(name: string, { each, waiting }: Share) {
  const turns = singleton(`shares of ${name}`, () => new Map<string, { limit: LimitFunction; tasks: number }>());
  return async <Result>(tenant: string, task: () => Promise<Result>) => {
    const turn = turns.get(tenant) ?? { limit: pLimit(each), tasks: 0 };
    if (turn.tasks >= each + waiting) throw tooBusy();
    turns.set(tenant, turn);
    turn.tasks++;
    try {
      return await turn.limit(task);
    } finally {
      if (!--turn.tasks) turns.delete(tenant);
    }
  };
}

/** Takes a place in a share, and resolves once that is free. It is kept until `until` settles. */
export const holdPlace = (inTurn: (task: () => Promise<unknown>) => Promise<unknown>, until: Promise<unknown>) =>
  new Promise<void>((resolve, reject) => void inTurn(() => (resolve(), until)).catch(reject));
