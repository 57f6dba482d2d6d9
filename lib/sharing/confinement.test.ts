// Each public form and each kind of link in the database, called through PostgREST with none of our TypeScript in between.
import { describe, expect, test } from "vitest";
import { fromFeatures } from "@/supabase/tests/features";
import { holdingsOf, makeTenant, tenantWithout } from "@/supabase/tests/probe";
import { SAMPLES } from "@/supabase/tests/samples";
import { insert, rpc, sql, value } from "@/tests/support/data";
import { fileFor, makeForm, makeLink, sending } from "@/tests/support/sharing";

const [FORMS, LINKS] = ["formColumns", "linkColumns"].map((part) => Object.assign({}, ...fromFeatures(part)));

const fileColumns = (table) => value("select private.file_columns($1)", `public.${table}`);
const rowsOf = async (table, { workspace }) =>
  (await sql(`select to_jsonb(t) as row from "${table}" t where workspace_id = $1`, workspace)).map(({ row }) => row);
const suspend = ({ workspace }, at) => sql("update workspaces set suspended_at = $2 where id = $1", workspace, at);

test("forms and links have the columns that supabase/tests/features declares, and no others", async () => {
  const stored = await sql(
    "select kind, private.shared_name(row_table) as table, columns from private.sharing_rules where private.shared_name(row_table) is not null",
  );
  const inWords = (kind, table, columns) => `${kind} for ${table}: ${columns.toSorted().join(", ")}`;
  const declared = Object.entries({ form: FORMS, link: LINKS }).flatMap(([kind, tables]) =>
    Object.entries(tables).map(([table, columns]) => inWords(kind, table, columns)),
  );
  expect(stored.map(({ kind, table, columns }) => inWords(kind, table, columns)).sort()).toEqual(declared.sort());
});

test.each([
  ["form", "assignee_id"],
  ["form", "related_ids"],
  ["form", "from_form"],
  ["form", "workspace_id"],
  ["link", "cause_id"],
  ["link", "author_id"],
  ["link", "id"],
  ["link", "row_name"],
])("a migration cannot give a %s the column %s", async (kind, column) => {
  await expect(sql(`select private.allow_${kind}('test_cases', '{title, ${column}}')`)).rejects.toThrow(
    `cannot have the column ${column}`,
  );
});

describe.each(Object.entries(FORMS))("the form for %s", (table, listed) => {
  async function start() {
    const [team, holding] = [await tenantWithout(table), await fileColumns(table)];
    const [form, sample, forFiles] = [
      await makeForm(team, table),
      SAMPLES[table].row(team),
      listed.filter((name) => holding.includes(name)),
    ];
    const values = Object.fromEntries(
      Object.entries(sample).filter(([name]) => listed.includes(name) && !forFiles.includes(name)),
    );
    const files = () => Promise.all(forFiles.map((column) => fileFor(form, column)));
    const send = async (more = {}, others = {}) =>
      rpc(form, "send_form", sending({ ...values, ...more }, { p_files: await files(), ...others }));
    return { team, form, forFiles, holding, send };
  }

  test("adds one row to its own workspace, marked as the form's and with no author, and reads none", async () => {
    const [{ team, form, send }, stranger] = [await start(), await makeTenant()];
    await makeForm(stranger, table);
    const before = await holdingsOf(stranger);
    expect((await send()).body).toMatch(/^(sent|linked)$/);
    expect(await rowsOf(table, team)).toMatchObject([{ from_form: true, author_id: null }]);
    expect(await holdingsOf(stranger)).toEqual(before);
    expect((await rpc(form, "open_form")).body).toEqual({ table, workspace: "Test team", draft: null });
    expect((await rpc(form, "open_link")).body).toBeNull();
  });

  test("writes no other column, and takes no file but its own", async () => {
    const { team, form, forFiles, holding, send } = await start();
    const [other] = await rowsOf(table, await makeTenant());
    const [own, foreign] = [
      await insert("files", SAMPLES.files.row(team)),
      await fileFor(await makeForm(await makeTenant(), "test_cases")),
    ];
    const members = (await insert("private.blobs", { reserved_for: team.id })).id;
    const tries = [
      ...Object.keys(other)
        .filter((name) => !listed.includes(name))
        .map((name) => [{ [name]: other[name] }]),
      ...forFiles.flatMap((column) => [
        [{ [column]: Array.isArray(other[column]) ? [own.id] : own.id }],
        ...[foreign.id, members].map((id) => [{}, { p_files: [{ ...foreign, id, column }] }]),
      ]),
    ];
    for (const column of [...holding.filter((name) => !listed.includes(name)), "author_id", null])
      tries.push([{}, { p_files: [await fileFor(form, column)] }]);

    const before = await holdingsOf(team);
    for (const each of tries) expect((await send(...each)).status, JSON.stringify(each)).toBe(403);
    expect(await holdingsOf(team)).toEqual(before);
  });

  test("is closed while it is off or its workspace is suspended", async () => {
    const { team, form } = await start();
    const turn = (isOn) =>
      sql("update private.public_forms set is_on = $2 where workspace_id = $1", team.workspace, isOn);
    const statuses = async () => [
      (await rpc(form, "open_form")).status,
      (await rpc(form, "reserve_form_blob")).status,
      (await rpc(form, "send_form", sending({ workspace_id: null }))).status,
    ];
    await turn(false);
    expect(await statuses()).toEqual([404, 404, 404]);
    await Promise.all([turn(true), suspend(team, "now")]);
    expect(await statuses()).toEqual([404, 404, 404]);
    await suspend(team, null);
    expect(await statuses()).toEqual([200, 200, 403]);
  });
});

describe.each(Object.entries(LINKS))("a link to one of %s", (table, listed) => {
  test("shows the listed columns and the files in them, and nothing else", async () => {
    const [team, stranger] = [await makeTenant(), await makeTenant()];
    const [link, [row]] = [await makeLink(team, table, team.rows[table]), await rowsOf(table, team)];
    const { values, files, ...rest } = (await rpc(link, "open_link")).body;
    const asText = (given) => (typeof given === "string" && Number(given) ? Number(given) : given);
    expect(Object.keys(values).sort()).toEqual(listed.toSorted());
    for (const name of listed) expect(asText(values[name]), name).toEqual(asText(row[name]));
    expect(rest).toEqual({ table, workspace: "Test team", expiresAt: null });

    const shown = (await fileColumns(table)).flatMap((name) => (listed.includes(name) && row[name]) || []);
    expect(files.map(({ id }) => id).sort()).toEqual(shown.sort());
    for (const { id } of [team.rows.files, stranger.rows.files, await insert("files", SAMPLES.files.row(team))])
      expect((await rpc(link, "linked_file", { p_id: id })).body.length > 0).toBe(shown.includes(id));
    expect((await rpc(link, "send_form", sending({}))).status).toBe(404);
  });

  test("shows nothing once it has expired, or while its workspace is suspended", async () => {
    const team = await makeTenant();
    const [expired, made, senders] = await Promise.all(
      [{ expires_at: "now" }, {}, { maker_id: null }].map((columns) =>
        makeLink(team, table, team.rows[table], columns),
      ),
    );
    const opening = () =>
      Promise.all([expired, made, senders].map(async (link) => Boolean((await rpc(link, "open_link")).body)));
    await suspend(team, "now");
    await sql("select private.end_lost_links($1)", team.workspace);
    expect(await opening()).toEqual([false, false, false]);
    await suspend(team, null);
    expect(await opening()).toEqual([false, true, true]);
  });
});
