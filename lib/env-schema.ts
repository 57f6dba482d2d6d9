import { createPrivateKey, X509Certificate } from "node:crypto";
import ipaddr from "ipaddr.js";
import type { JWK } from "jose";
import { z } from "zod";

export const isLoopback = (url: URL) => ["localhost", "127.0.0.1", "[::1]"].includes(url.hostname);

const text = z.string("is not set");
const flag = (fallback: boolean) => z.stringbool("must be true or false").default(fallback);

const url = (...protocols: string[]) =>
  text.refine((value) => URL.canParse(value) && protocols.includes(new URL(value).protocol.slice(0, -1)), {
    error: `must be a URL that starts with ${protocols.join(":// or ")}://`,
    abort: true,
  });

// A password's own / ? or # ends the host early, and leaves the real @ behind it.
const loginUrl = (...protocols: string[]) =>
  text
    .refine((value) => !/^\w+:\/\/[^@/?#]*:[^@/?#]*[/?#][^=]*@|^smtps?:\/\/[^@/?#]*[/#].*@/.test(value), {
      error: "has a /, ? or # in its user name or password. Encode those as %2F, %3F and %23",
      abort: true,
    })
    .pipe(url(...protocols));

const httpsUrl = url("https", "http").refine(
  (value) => value.startsWith("https:") || isLoopback(new URL(value)),
  "must use https, unless it is on loopback",
);

const origin = httpsUrl
  .refine((value) => new URL(value).href === `${new URL(value).origin}/`, "must be an origin, with no path")
  .transform((value) => new URL(value).origin);

const PLACEHOLDER = /change.?me|replace.?me|placeholder|example|your.?(secret|key)|password|insecure|x{8}|1234567/i;
const issuedKey = text
  .min(20, { error: "is too short to be a real key", abort: true })
  .refine((value) => value.split(".").length === 3 || !PLACEHOLDER.test(value), "looks like a placeholder");
const secret = text
  .min(32, { error: "must be at least 32 characters", abort: true })
  .refine((value) => new Set(value).size >= 10 && !PLACEHOLDER.test(value), "looks like a placeholder");

const signingKey = text.transform((value, context) => {
  try {
    const key = JSON.parse(value) as JWK;
    createPrivateKey({ key: { ...key }, format: "jwk" });
    if (key.crv === "P-256" && key.kid) return key;
  } catch {
    // Reported below, because the parser's own message would quote the key.
  }
  context.addIssue("must be a private P-256 JSON Web Key with a kid");
  return z.NEVER;
});

/** Some hosts keep a variable on one line. */
export const asPem = (value: string) => value.replaceAll("\\n", "\n");

function isCertificate(value: string) {
  try {
    return Boolean(new X509Certificate(asPem(value)));
  } catch {
    return false;
  }
}

const list = text.transform((value) => value.split(",").map((item) => item.trim()));

const keyRing = list
  .refine((keys) => keys.every((key) => /^\w{1,32}:[\w-]{43}$/.test(key) && new Set(key).size > 12), {
    error: "must be a comma-separated list of id:key, each key 32 random bytes in base64url",
    abort: true,
  })
  .transform((keys) => keys.map((key) => ({ id: key.slice(0, -44), key: Buffer.from(key.slice(-43), "base64url") })))
  .refine((keys) => new Set(keys.map(({ id }) => id)).size === keys.length, "must not use an id twice");

/** Every variable that the app reads. .env.example explains each. */
export const variables = {
  APP_URL: origin,
  AUTH_SECRET: secret,
  AUTH_SECRET_PREVIOUS: secret.optional(),
  ENCRYPTION_KEYS: keyRing,
  DATABASE_URL: loginUrl("postgres", "postgresql"),
  DATABASE_CA_CERT: text
    .refine(isCertificate, "must be a certificate in PEM, from BEGIN CERTIFICATE to its END")
    .optional(),
  DATABASE_POOL_SIZE: text
    .regex(/^([4-9]|[1-9]\d)$/, "must be a number from 4 to 99")
    .transform(Number)
    .default(5),
  SUPABASE_URL: origin,
  SUPABASE_REST_PATH: text.startsWith("/", "must start with a slash").default("/rest/v1"),
  SUPABASE_PUBLISHABLE_KEY: issuedKey.refine((key) => !key.startsWith("sb_secret_"), "must not be the secret key"),
  SUPABASE_SECRET_KEY: issuedKey,
  SUPABASE_SIGNING_KEY: signingKey,
  API_SIGNING_KEY: signingKey,
  SMTP_URL: loginUrl("smtps", "smtp"),
  MAIL_FROM: z.email("must be a mail address"),
  TRUSTED_PROXY_HOPS: text.regex(/^\d$/, "must be a number from 0 to 9").transform(Number).default(0),
  RUN_WORKER: flag(true),
  LOG_LEVEL: z.enum(["debug", "info", "warn", "error"], "must be debug, info, warn or error").default("info"),
  OTEL_EXPORTER_OTLP_ENDPOINT: url("https", "http").optional(),
  LOCAL_INBOX_URL: origin.optional(),

  FILES_DIR: text.default("uploads"),
  STORAGE_BUCKET: text.regex(/^[\w.-]+$/, "must be a bucket's name").optional(),
  UPLOAD_MAX_MB: text
    .regex(/^(?!0+(\.0+)?$)\d+(\.\d+)?$/, "must be a number of megabytes")
    .transform(Number)
    .optional(),
  API_CORS_ORIGINS: list.pipe(z.array(origin)).default([]),
  WEBHOOK_ALLOWED_HOSTS: list.default([]),
  LIMIT_PAGES: flag(true),
  PSEUDO_LANGUAGE: flag(false),
  MCP_CLIENT_DOCUMENTS: flag(true), // feature:mcp
  // feature:sso {
  DNS_SERVERS: list
    .refine(
      (servers) =>
        servers.every((server) => ipaddr.isValid(server) || ipaddr.isValid(server.replace(/^\[|\]?:\d+$/g, ""))),
      "must be addresses, each with or without a port",
    )
    .default([]),
  // feature:sso }
  CRON_SECRET: secret.optional(),
  SECURITY_CONTACT: url("mailto", "https").optional(),
  AUDIT_RETENTION_DAYS: text
    .regex(/^[1-9]\d{0,4}$/, "must be a number of days, 1 or more")
    .transform(Number)
    .default(90),
  TRUSTED_NETWORKS: list
    .refine((ranges) => ranges.every(ipaddr.isValidCIDR), "must be a list of CIDR ranges")
    .default([]),
  BREACH_CHECK: flag(true),
  BREACH_CHECK_URL: origin.default("https://api.pwnedpasswords.com"),

  // feature:billing {
  STRIPE_SECRET_KEY: text.regex(/^[sr]k_\w{10,}$/, "must be a whole key, starting with sk_ or rk_").optional(),
  STRIPE_WEBHOOK_SECRET: text.regex(/^whsec_\S{10,}$/, "must be a whole secret, starting with whsec_").optional(),
  STRIPE_API_URL: origin.default("https://api.stripe.com"),
  // feature:billing }

  AUTH_GOOGLE_ID: text.optional(),
  AUTH_GOOGLE_SECRET: text.optional(),
  AUTH_GITHUB_ID: text.optional(),
  AUTH_GITHUB_SECRET: text.optional(),
  AUTH_GITHUB_ENTERPRISE_URL: origin.optional(),
  AUTH_MICROSOFT_ID: text.optional(),
  AUTH_MICROSOFT_SECRET: text.optional(),
  AUTH_MICROSOFT_ISSUER: httpsUrl.optional(),
  AUTH_OIDC_ID: text.optional(),
  AUTH_OIDC_SECRET: text.optional(),
  AUTH_OIDC_ISSUER: httpsUrl.optional(),
  AUTH_OIDC_NAME: text.default("single sign-on"),
};

/** Variables that turn a feature on together. Half of a group is a mistake, not a way to turn it off. */
export const GROUPS: (keyof typeof variables)[][] = [
  ["STRIPE_SECRET_KEY", "STRIPE_WEBHOOK_SECRET"], // feature:billing
  ["AUTH_GOOGLE_ID", "AUTH_GOOGLE_SECRET"],
  ["AUTH_GITHUB_ID", "AUTH_GITHUB_SECRET"],
  ["AUTH_MICROSOFT_ID", "AUTH_MICROSOFT_SECRET"],
  ["AUTH_OIDC_ID", "AUTH_OIDC_SECRET", "AUTH_OIDC_ISSUER"],
];
