import { hkdfSync } from "node:crypto";
import { env } from "../env";

/** A key from AUTH_SECRET for one purpose, so that what is signed for one is of no use for another. */
export const derivedKey = (purpose: string) => Buffer.from(hkdfSync("sha256", env().AUTH_SECRET, "", purpose, 32));
