import { generateKeyPairSync, randomBytes, randomUUID } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const randomSecret = () => randomBytes(32).toString("base64url");

function signingKey() {
  const { privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
  return JSON.stringify({ ...privateKey.export({ format: "jwk" }), kid: randomUUID(), alg: "ES256" });
}

/** Fresh values for every secret that the app owns. */
export function generateSecrets() {
  return {
    AUTH_SECRET: randomSecret(),
    ENCRYPTION_KEYS: `${randomBytes(4).toString("hex")}:${randomSecret()}`,
    SUPABASE_SIGNING_KEY: signingKey(),
    API_SIGNING_KEY: signingKey(),
  };
}

/** The stack's secrets, made on first use and kept. */
export function localSecrets(dir: string) {
  const file = join(dir, "secrets.json");
  const fresh = { ...generateSecrets(), databasePassword: randomSecret(), apiPassword: randomSecret() };
  const secrets: typeof fresh = { ...fresh, ...(existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : {}) };
  writeFileSync(file, JSON.stringify(secrets, null, 2), { mode: 0o600 });
  return secrets;
}
