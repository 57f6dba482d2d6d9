import { createCipheriv, createDecipheriv, randomBytes } from "node:crypto";
import { env } from "../env";

/** Each encrypted column, and the column that names its row. `npm run reencrypt` works through this list. */
export const ENCRYPTED_COLUMNS = {
  "private.authenticators.secret": "user_id",
  "private.webhook_secrets.secret": "webhook_id",
  "private.sso_connections.secret": "workspace_id", // feature:sso
};

export type EncryptedColumn = keyof typeof ENCRYPTED_COLUMNS;

const TAG = { authTagLength: 16 };

// Authenticated with the value, so that a ciphertext copied to another row or column does not decrypt.
const place = (column: EncryptedColumn, rowId: string) => Buffer.from(`${column}:${rowId}`);

/** AES-256-GCM under the ring's first key, as `v1.<key id>.<nonce>.<ciphertext>.<tag>`. */
export function encrypt(text: string, column: EncryptedColumn, rowId: string, ring = env().ENCRYPTION_KEYS) {
  const { id, key } = ring[0]!;
  const nonce = randomBytes(12);
  const cipher = createCipheriv("aes-256-gcm", key, nonce, TAG).setAAD(place(column, rowId));
  const parts = [nonce, Buffer.concat([cipher.update(text), cipher.final()]), cipher.getAuthTag()];
  return ["v1", id, ...parts.map((part) => part.toString("base64url"))].join(".");
}

export function decrypt(stored: string, column: EncryptedColumn, rowId: string, ring = env().ENCRYPTION_KEYS) {
  const [, keyId, ...parts] = stored.split(".");
  const [nonce, ciphertext, tag] = parts.map((part) => Buffer.from(part, "base64url"));
  const key = ring.find(({ id }) => id === keyId)?.key;
  if (!key) throw new Error(`A value in ${column} needs the key "${keyId}", which is not in ENCRYPTION_KEYS.`);
  const decipher = createDecipheriv("aes-256-gcm", key, nonce!, TAG).setAAD(place(column, rowId)).setAuthTag(tag!);
  return Buffer.concat([decipher.update(ciphertext!), decipher.final()]).toString();
}
