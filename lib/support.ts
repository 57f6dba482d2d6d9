import { brand } from "./brand";
import { env } from "./env";
import { msg } from "./i18n/marks.mjs";
import type { Translate } from "./i18n/types";

/** Where someone writes when only the people who run this site can help. */
export const supportAddress = () => brand.supportAddress || env().MAIL_FROM;

/** Whether an address says by its name that nobody reads it. */
export const isUnread = (address: string) => /\b(no|do.?not).?reply\b/i.test(address);

const RUNNERS = msg("the people who run {product}");

/** Whom to name in a sentence such as "Write to …". It never sends someone to a mailbox that nobody reads. */
export const supportContact = (t?: Translate) =>
  isUnread(supportAddress()) ? (t ?? msg)(RUNNERS, { product: brand.name }) : supportAddress();
