import { config } from "../config";
import { unwrap } from "../db/result";
import { service } from "../db/service";
import { currentRequest } from "../request";
import { addressBucket } from "./address";
import { sha256 } from "./tokens";
import { tooMany } from "./too-many";

export { tooMany };

export type LimitName = keyof typeof config.rateLimits;

export const thisAddress = () => addressBucket(currentRequest().address);

function count(name: LimitName, subject: string, cost: number) {
  const { windowSeconds } = config.rateLimits[name];
  const counted = { p_key: sha256(`${name}:${subject}`), p_window_seconds: windowSeconds, p_cost: cost };
  return unwrap(service().rpc("count_hit", counted).single());
}

/** Counts a hit. The counter is in Postgres, so every instance shares it. */
export async function hit(name: LimitName, subject: string) {
  const { hits, resets_in_seconds } = await count(name, subject, 1);
  return { hits, isOver: hits > config.rateLimits[name].max, waitSeconds: resets_in_seconds };
}

/** Counts a hit, and refuses it past the limit. */
export async function limit(name: LimitName, subject: string) {
  const { isOver, waitSeconds } = await hit(name, subject);
  if (isOver) throw tooMany(waitSeconds);
}

/** Takes back a hit, for limits that count failures only. */
export const refund = (name: LimitName, subject: string) => count(name, subject, -1);

/** Call before mailing an address that the caller chose. Each purpose has its own budget, so none uses up another's. */
export async function limitMail(recipient: string, purpose = "other") {
  await limit("mailByAddress", thisAddress());
  await limit("mailToRecipient", `${purpose}:${recipient}`);
}
