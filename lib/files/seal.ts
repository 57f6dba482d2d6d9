// An export marks each file as one that this deployment has cleaned. It can then be imported byte for byte, where encoding a
// photo again would cost it some quality each time.
import { createHmac, timingSafeEqual } from "node:crypto";
import { derivedKey } from "../security/derived-key";

export const sealOf = (bytes: Buffer) => createHmac("sha256", derivedKey("cleaned-file")).update(bytes).digest("hex");

export const isSealed = (bytes: Buffer, seal = "") =>
  /^[\da-f]{64}$/.test(seal) && timingSafeEqual(Buffer.from(sealOf(bytes)), Buffer.from(seal));
