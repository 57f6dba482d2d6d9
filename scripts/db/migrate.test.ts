import { cpSync, mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { withClient } from "./connect";
import { acceptEdits, editedMigrations, migrate, missingMigrations, MIGRATIONS_DIR } from "./migrate";
import { withScratchDatabase } from "./scratch";

test("without superuser rights, simultaneous runs apply each file once, and a failed file leaves no trace", () =>
  withScratchDatabase(async ({ databaseUrl }) => {
    const rows = async (text) => (await withClient(databaseUrl, (sql) => sql.query(text))).rows;
    expect(await rows("show is_superuser")).toEqual([{ is_superuser: "off" }]);
    const dir = mkdtempSync(join(tmpdir(), "migrations-"));
    cpSync(MIGRATIONS_DIR, dir, { recursive: true });
    const runs = await Promise.all([migrate(databaseUrl, dir), migrate(databaseUrl, dir)]);
    expect(runs.filter((files) => files.length)).toHaveLength(1);

    const start =
      "create table half (); -- a; b\ncreate function f() returns text as $$ begin\n return ';'; end $$ language plpgsql;\n\n-- 🙂\n";
    for (const mistake of ["selct 1;", "alter table missing\n add x int;", "select 1/0", "select nope from half;"]) {
      writeFileSync(join(dir, "29990101000000_later.sql"), start + mistake);
      await expect(migrate(databaseUrl, dir)).rejects.toThrow("29990101000000_later.sql failed at line 6");
    }
    expect(await rows("select to_regclass('half')")).toEqual([{ to_regclass: null }]);

    // As the Supabase CLI would have recorded it.
    await rows("insert into supabase_migrations.schema_migrations (version, name) values ('29990101000000', 'later')");
    expect(await migrate(databaseUrl, dir)).toEqual([]);

    const edited = async () =>
      (await withClient(databaseUrl, (sql) => editedMigrations(sql, dir))).map(({ name }) => name);
    await rows(
      "update supabase_migrations.schema_migrations set statements = '{select 1,select 2}' where name = 'later'",
    );
    writeFileSync(join(dir, "29990101000000_later.sql"), "select 1;\r\n\r\nselect 2;\r\n");
    expect(await edited()).toEqual([]);
    writeFileSync(join(dir, "29990101000000_later.sql"), "select 1; select 3;");
    expect(await edited()).toEqual(["later"]);
    await withClient(databaseUrl, (sql) => acceptEdits(sql, dir));
    expect(await edited()).toEqual([]);
    expect(await withClient(databaseUrl, missingMigrations)).toEqual(["29990101000000"]);
  }));
