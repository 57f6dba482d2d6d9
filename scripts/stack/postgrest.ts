import { openSync } from "node:fs";
import { join } from "node:path";
import type { JWK } from "jose";
import { bundledPostgres } from "./postgres-binary";
import { findPostgrest } from "./postgrest-binary";
import { startService } from "./processes";

/** Starts PostgREST with the limits of a hosted project. It is given the public half of each key only. */
export async function startPostgrest(dir: string, port: number, authenticatorUrl: string, keys: JWK[]) {
  // The build for macOS looks for Homebrew's libpq. Failing that, it takes the one that came with Postgres.
  const base = {
    ...process.env,
    DYLD_FALLBACK_LIBRARY_PATH: `${join(await bundledPostgres(), "../lib")}:/usr/local/lib:/usr/lib`,
  };
  const { program, version } = await findPostgrest(base);
  const log = openSync(join(dir, "postgrest.log"), "a", 0o600);
  const env = {
    ...base,
    PGRST_DB_URI: authenticatorUrl,
    PGRST_DB_SCHEMAS: "public",
    PGRST_DB_ANON_ROLE: "anon",
    PGRST_DB_MAX_ROWS: "1000",
    PGRST_SERVER_HOST: "127.0.0.1",
    PGRST_SERVER_PORT: `${port}`,
    // From version 13, a token's `kid` must be a key's.
    PGRST_JWT_SECRET: JSON.stringify({ keys: keys.map(({ kty, crv, x, y, kid }) => ({ kty, crv, x, y, kid })) }),
    // Without a cache, checking ES256 signatures takes most of PostgREST's time. From version 14 it has one unasked.
    ...(version < 14 && { PGRST_JWT_CACHE_MAX_LIFETIME: "300" }),
    PGRST_OPENAPI_MODE: "disabled",
  };
  return startService(
    dir,
    "postgrest",
    [program],
    { env, stdio: ["ignore", log, log] },
    async () => (await fetch(`http://127.0.0.1:${port}/rpc/health`)).ok,
  );
}
