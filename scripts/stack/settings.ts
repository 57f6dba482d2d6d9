import { join } from "node:path";
import { importJWK, type JWK, SignJWT } from "jose";
import { localSecrets } from "./secrets";

export interface Ports {
  app: number;
  postgres: number;
  postgrest: number;
  smtp: number;
  inbox: number;
}

/** Bare PostgREST knows no `sb_…` keys. Like Supabase's older API keys, these are tokens that carry a role. */
async function apiKey(role: string, key: JWK) {
  return new SignJWT({ role })
    .setProtectedHeader({ alg: "ES256", kid: key.kid })
    .setExpirationTime("1y")
    .sign(await importJWK(key, "ES256"));
}

/** The settings that the stack gives the app. A variable that is already set, itself or as NAME_FILE, wins. */
export async function stackSettings(dir: string, ports: Ports, databaseUrl: string, given: NodeJS.Dict<string>) {
  const { AUTH_SECRET, ENCRYPTION_KEYS, SUPABASE_SIGNING_KEY, API_SIGNING_KEY } = localSecrets(dir);
  const localKey = JSON.parse(SUPABASE_SIGNING_KEY) as JWK;
  const isGiven = (name: string) => Boolean(given[name] || given[`${name}_FILE`]);

  const generated = {
    APP_URL: `http://localhost:${ports.app}`,
    AUTH_SECRET,
    ENCRYPTION_KEYS,
    FILES_DIR: join(dir, "files"),
    BREACH_CHECK: "false",
    DATABASE_URL: databaseUrl,
    SUPABASE_URL: `http://127.0.0.1:${ports.postgrest}`,
    SUPABASE_PUBLISHABLE_KEY: await apiKey("anon", localKey),
    SUPABASE_SECRET_KEY: await apiKey("service_role", localKey),
    SUPABASE_SIGNING_KEY,
    API_SIGNING_KEY,
    SMTP_URL: `smtp://127.0.0.1:${ports.smtp}`,
    MAIL_FROM: "no-reply@localhost.test",
    ...(!isGiven("SUPABASE_URL") && { SUPABASE_REST_PATH: "/" }),
    ...(!isGiven("SMTP_URL") && { LOCAL_INBOX_URL: `http://127.0.0.1:${ports.inbox}` }),
  };
  return { localKey, settings: Object.fromEntries(Object.entries(generated).filter(([name]) => !isGiven(name))) };
}
