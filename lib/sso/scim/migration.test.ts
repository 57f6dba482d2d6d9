import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { withClient } from "@/scripts/db/connect";
import { migrate, MIGRATIONS_DIR } from "@/scripts/db/migrate";
import { withScratchDatabase } from "@/scripts/db/scratch";

// As the second release left them. Each account is `NAME@a.test`, and a member.
const WRONG = `
  insert into workspaces (name) values ('Team');
  create temp view team as select id from workspaces where name = 'Team';
  insert into private.sso_domains (workspace_id, name, verified_at) select id, 'a.test', now() from team;
  select private.create_user(name || '@a.test', name) from unnest('{boss,invited,old,new,twice,again,grouped}'::text[]) name;
  insert into memberships select t.id, u.id, case name when 'boss' then 'owner' else 'viewer' end::workspace_role from team t, users u;
  insert into private.sso_identities select t.id, 'idp', name, u.id, known || '@a.test' from team t, users u
    join (values ('old', 'new'), ('twice', 'twice'), ('again', 'twice')) v (name, known) using (name);
  insert into private.scim_users (workspace_id, user_name, address, user_id, active, made_account, role)
    select t.id, record, record || '@a.test', (select id from users where name = account), active, made, role::workspace_role from team t, (values
      ('boss', 'boss', false, false, null), ('invited', null, false, false, null), ('new', 'new', true, true, null),
      ('twice', 'twice', true, false, null), ('grouped', 'grouped', true, false, 'admin')) v (record, account, active, made, role)`;

test("records that were already wrong are mended, and those that cannot be are listed for the owners", () =>
  withScratchDatabase(async ({ databaseUrl }) => {
    const released = mkdtempSync(join(tmpdir(), "migrations-"));
    cpSync(MIGRATIONS_DIR, released, {
      recursive: true,
      filter: (path) => !(parseInt(basename(path)) > 20261221012200),
    });
    await migrate(databaseUrl, released);
    rmSync(released, { recursive: true });
    const rows = async (text) => (await withClient(databaseUrl, (sql) => sql.query({ text, rowMode: "array" }))).rows;
    await rows(WRONG);
    await migrate(databaseUrl);

    const team = "(select id from workspaces where name = 'Team')";
    expect(
      await rows(`select name, m.role, s.user_name from memberships m join users u on u.id = user_id
        left join private.scim_users s using (workspace_id, user_id) where workspace_id = ${team} order by name`),
    ).toEqual([
      ["again", "viewer", null],
      ["boss", "owner", "boss"],
      ["grouped", "admin", "grouped"],
      ["old", "viewer", "new"],
      ["twice", "viewer", "twice"],
    ]);
    expect(await rows(`select kind, account from private.scim_unsettled(${team}) order by 1`)).toEqual([
      ["second_account", "again@a.test"],
      ["still_member", "boss@a.test"],
    ]);
  }));
