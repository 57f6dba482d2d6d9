import { expect, test } from "vitest";
import { withClient } from "@/scripts/db/connect";
import { migrate } from "@/scripts/db/migrate";
import { withScratchDatabase } from "@/scripts/db/scratch";
import { staleFiles } from "@/scripts/schema/folder";
import { schemaFiles } from "@/scripts/schema/render";

test("supabase/schema shows what the migrations make", () =>
  withScratchDatabase(async ({ databaseUrl }) => {
    await migrate(databaseUrl);
    const stale = staleFiles(await withClient(databaseUrl, schemaFiles));
    expect(stale, "Run `npm run db:types`, or `npm run db:function` if you edited a function's file").toEqual([]);
  }));
