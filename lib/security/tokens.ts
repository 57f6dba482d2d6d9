import { createHash, randomBytes } from "node:crypto";

export const randomToken = () => randomBytes(32).toString("base64url");

/** What the database keeps of a token. A fast hash will do, since 256 random bits cannot be guessed. */
export const sha256 = (text: string) => createHash("sha256").update(text).digest("hex");
