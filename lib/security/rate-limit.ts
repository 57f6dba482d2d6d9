import { config } from "../config";
import { unwrap } from "../db/result";
import { service } from "../db/service";
import { AppError } from "../errors";
import { duration } from "../format";
import { currentRequest } from "../request";
import { addressBucket } from "./address";
import { sha256 } from "./tokens";

export type LimitName = keyof typeof config.rateLimits;

export const thisAddress = () => addressBucket(currentRequest().address);

export const tooMany = (waitSeconds: number) =>
  new AppError(429, `Too many attempts. Try again in ${duration(waitSeconds)}.`, { retryAfterSeconds: waitSeconds });

function count(name: LimitName, subject: string, cost: number) {
  const { windowSeconds } = config.rateLimits[name];
  const hit = { p_key: sha256(`${name}:${subject}`), p_window_seconds: windowSeconds, p_cost: cost };
  return unwrap(service().rpc("count_hit", hit).single());
}

/** Counts a hit, and refuses it past the limit. The counter is in Postgres, so every instance shares it. */
export async function limit(name: LimitName, subject: string) {
  const { hits, resets_in_seconds } = await count(name, subject, 1);
  if (hits > config.rateLimits[name].max) throw tooMany(resets_in_seconds);
}

/** Takes back a hit, for limits that count failures only. */
export const refund = (name: LimitName, subject: string) => count(name, subject, -1);

/** Call before mailing an address that the caller chose. */
export async function limitMail(recipient: string) {
  await limit("mailByAddress", thisAddress());
  await limit("mailToRecipient", recipient);
}
