import { cpSync, mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { withClient } from "./connect";
import { migrate, MIGRATIONS_DIR } from "./migrate";
import { withScratchDatabase } from "./scratch";

test("without superuser rights, simultaneous runs apply each file once, and a failed file leaves no trace", () =>
  withScratchDatabase(async ({ databaseUrl }) => {
    const rows = async (text) => (await withClient(databaseUrl, (sql) => sql.query(text))).rows;
    expect(await rows("show is_superuser")).toEqual([{ is_superuser: "off" }]);
    const dir = mkdtempSync(join(tmpdir(), "migrations-"));
    cpSync(MIGRATIONS_DIR, dir, { recursive: true });
    const runs = await Promise.all([migrate(databaseUrl, dir), migrate(databaseUrl, dir)]);
    expect(runs.filter((files) => files.length)).toHaveLength(1);

    writeFileSync(join(dir, "29990101000000_later.sql"), "create table half (); select 1/0");
    await expect(migrate(databaseUrl, dir)).rejects.toThrow("29990101000000_later.sql failed");
    expect(await rows("select to_regclass('half')")).toEqual([{ to_regclass: null }]);

    // As the Supabase CLI would have recorded it.
    await rows("insert into supabase_migrations.schema_migrations (version, name) values ('29990101000000', 'later')");
    expect(await migrate(databaseUrl, dir)).toEqual([]);
  }));
