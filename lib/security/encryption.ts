import { type CipherGCMTypes, createCipheriv, createDecipheriv, randomBytes } from "node:crypto";
import { config } from "../config";
import { env } from "../env";

/** Each encrypted column, and the column that names its row. `npm run reencrypt` works through this list. */
export const ENCRYPTED_COLUMNS = {
  "private.authenticators.secret": "user_id",
  "private.webhook_secrets.secret": "webhook_id",
  "private.sso_connections.secret": "workspace_id", // feature:sso
};

export type EncryptedColumn = keyof typeof ENCRYPTED_COLUMNS;

/** The algorithm of each stored format. To change to another, add it here, and keep the old one until nothing has it. */
const FORMATS = new Map([
  ["v1", "aes-256-gcm"],
  ["v2", "chacha20-poly1305"],
] as [string, CipherGCMTypes][]);
const TAG = { authTagLength: 16 };

// Authenticated with the value, so that a ciphertext copied to another row or column does not decrypt.
const place = (column: EncryptedColumn, rowId: string) => Buffer.from(`${column}:${rowId}`);

/** Encrypts under the ring's first key, as `<format>.<key id>.<nonce>.<ciphertext>.<tag>`. */
export function encrypt(text: string, column: EncryptedColumn, rowId: string, ring = env().ENCRYPTION_KEYS) {
  const { id, key } = ring[0]!;
  const nonce = randomBytes(12);
  const cipher = createCipheriv(FORMATS.get(config.encryptionFormat)!, key, nonce, TAG).setAAD(place(column, rowId));
  const parts = [nonce, Buffer.concat([cipher.update(text), cipher.final()]), cipher.getAuthTag()];
  return [config.encryptionFormat, id, ...parts.map((part) => part.toString("base64url"))].join(".");
}

export function decrypt(stored: string, column: EncryptedColumn, rowId: string, ring = env().ENCRYPTION_KEYS) {
  const [format = "", keyId, ...parts] = stored.split(".");
  const [nonce, ciphertext, tag] = parts.map((part) => Buffer.from(part, "base64url"));
  const key = ring.find(({ id }) => id === keyId)?.key;
  if (!key) throw new Error(`A value in ${column} needs the key "${keyId}", which is not in ENCRYPTION_KEYS.`);
  if (!FORMATS.has(format)) throw new Error(`A value in ${column} has the unknown format "${format}".`);
  const decipher = createDecipheriv(FORMATS.get(format)!, key, nonce!, TAG)
    .setAAD(place(column, rowId))
    .setAuthTag(tag!);
  return Buffer.concat([decipher.update(ciphertext!), decipher.final()]).toString();
}
