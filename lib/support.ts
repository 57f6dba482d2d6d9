import { brand } from "./brand";
import { env } from "./env";

/** Where someone writes when only the people who run this site can help. */
export const supportAddress = () => brand.supportAddress || env().MAIL_FROM;
