import type { ClientConfig } from "pg";
import { readSetting } from "../env-files";
import { asPem } from "../env-schema";

/** How to reach Postgres directly. For DATABASE_URL, a DATABASE_CA_CERT stands in for whatever the URL says of TLS. */
export function connectionTo(connectionString: string): ClientConfig {
  const certificate = connectionString === readSetting("DATABASE_URL") && readSetting("DATABASE_CA_CERT");
  if (!certificate) return { connectionString, connectionTimeoutMillis: 10_000 };
  const url = new URL(connectionString);
  for (const name of ["ssl", "sslmode", "sslrootcert"]) url.searchParams.delete(name);
  return {
    connectionString: url.href,
    connectionTimeoutMillis: 10_000,
    ssl: { ca: asPem(certificate), rejectUnauthorized: true },
  };
}
