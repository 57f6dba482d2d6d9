// A public form's route, as the generator writes it, on the tests' own table.
import { NextRequest } from "next/server";
import sharp from "sharp";
import { expect, test } from "vitest";
import { solve } from "@/components/ui/solve-challenge";
import { caseSchema, cases, startTeam } from "@/tests/support/cases";
import { insert, jobHelpers, makeMember, sql, times, value } from "@/tests/support/data";
import { describeEntry } from "../audit/words";
import { config } from "../config";
import { removeOrphans } from "../files/jobs";
import { fileStore } from "../files/store";
import { outsiderScope } from "../guard/outsider";
import { route } from "../guard/route";
import { translatorFor } from "../i18n/translator";
import { randomToken, sha256 } from "../security/tokens";
import { formPath, withToken } from "./addresses";
import { changeForm, formSettings, openForm, publicForm } from "./forms";
import { listLinks, openLink, revokeLink, serveLinkedFile } from "./links";
import { receiveForm } from "./receive";
import { storeFiles } from "./sent-files";
import { work } from "./work";

const TABLE = "test_cases";
const form = publicForm(TABLE, caseSchema, ["title", "code", "amount", "photo_ids"]);
const POST = route({ access: "public", limit: "uploads", input: withToken }, (_scope, { token }, request) =>
  receiveForm(form, token, request),
);

const pdf = (size = 50, name = "a.pdf") => new File([Buffer.alloc(size, " ").fill("%PDF-1.4\n", 0, 9)], name);
const queryOf = (page) => Object.fromEntries(new URL(page, "https://app.invalid").searchParams);
/** Every request here has the same address. */
const setHits = (name, subject, hits) =>
  sql(
    "insert into private.rate_limits (key, hits, resets_at) values ($1, $2, now() + interval '1 hour') on conflict (key) do update set hits = $2",
    sha256(`${name}:${subject}`),
    hits,
  );

async function start() {
  const made = await startTeam();
  await sql("delete from private.rate_limits");
  await changeForm(made.scope, TABLE, 0, "turned_on");
  const { token } = await formSettings(made.scope, TABLE);
  async function send(fields, headers = {}) {
    const body = new FormData();
    for (const [name, given] of Object.entries({ _key: randomToken(), ...fields }))
      for (const each of [given].flat()) body.append(name, each);
    const url = `${process.env.APP_URL}/api${formPath(TABLE, token)}`;
    const response = await POST(
      new NextRequest(url, { method: "POST", body, headers: { origin: process.env.APP_URL, ...headers } }),
      { params: {} },
    );
    const text = await response.text();
    return {
      ...(text.startsWith("{") && JSON.parse(text)),
      status: response.status,
      location: response.headers.get("location"),
      text,
    };
  }
  return { ...made, token, send };
}

test("a form adds a row with its cleaned files, gives its sender a link, and is heard of by the log and a webhook", async () => {
  const { team, scope, send } = await start();
  const hook = await insert("webhooks", {
    id: crypto.randomUUID(),
    workspace_id: team.workspace,
    url: "https://receiver.invalid",
    events: ["test_case.created"],
  });
  const image = sharp({ create: { width: 9, height: 9, channels: 3, background: "teal" } });
  const photo = new File(
    [
      await image
        .withExif({ IFD0: { Artist: "Secret name" } })
        .jpeg()
        .toBuffer(),
    ],
    "Küche.jpeg",
  );
  const { status, page } = await send({ title: " Leak ", code: "", amount: "1.234,50", photo_ids: [photo, pdf()] });
  const { token } = queryOf(page);
  const { values, files } = await openLink(TABLE, token);
  expect([status, values, files]).toMatchObject([
    201,
    { title: "Leak", amount: "1234.50" },
    [{ name: "Küche.jpg" }, { name: "a.pdf" }],
  ]);
  expect(await (await serveLinkedFile(token, files[0].id)).text()).not.toContain("Secret name");
  expect((await serveLinkedFile(token, files[0].id, true)).headers.get("content-type")).toBe("image/webp");
  expect((await cases.list(scope)).rows).toMatchObject([{ code: null, photo_ids: files.map(({ id }) => id) }]);

  const [entry] = await sql(
    "select * from audit_events where workspace_id = $1 and action = 'test_case.created'",
    team.workspace,
  );
  expect(describeEntry(entry, {})).toMatchObject({
    words: expect.arrayContaining(["Someone who used a public form", { name: "Leak" }]),
    rest: "",
  });
  expect(await value("select data from webhook_deliveries where webhook_id = $1", hook.id)).toMatchObject({
    actor_id: null,
    via: { kind: "form" },
  });
  expect(await sql("select * from private.audit_problems() where chain_id = $1", team.workspace)).toEqual([]);
});

test("sending twice makes one row and one link, which stays revoked; other words or another sender make another", async () => {
  const { team, scope, send, titles } = await start();
  const sent = { _key: randomToken(), title: "Leak", photo_ids: pdf() };
  const pages = new Set((await times(4, () => send(sent))).map(({ page }) => page));
  expect([
    pages.size,
    await titles(),
    await value("select count(*)::int from files where workspace_id = $1", team.workspace),
  ]).toEqual([1, ["Leak"], 1]);

  const [{ id }] = (await cases.list(scope)).rows;
  const { links } = await listLinks(scope, TABLE, id);
  expect(links).toMatchObject([{ isSenders: true }]);
  await revokeLink(scope, TABLE, id, links[0].id);
  expect([(await send(sent)).page, (await listLinks(scope, TABLE, id)).links]).toEqual([
    expect.stringMatching(/^\/form\/.*&sent$/),
    [],
  ]);

  for (const change of [{ title: "Flood" }, { photo_ids: pdf(51) }, { _key: randomToken() }])
    pages.add((await send({ ...sent, ...change })).page);
  expect([pages.size, await titles()]).toEqual([4, ["Flood", "Leak", "Leak", "Leak"]]);
});

test.each([
  [{ title: "", amount: "much" }, 422, { title: "cannot be empty", amount: "must be an amount" }],
  [{ title: "x", done: "yes" }, 422, { done: "no field named" }],
  [{ title: "x", photo_ids: crypto.randomUUID() }, 422, { photo_ids: "no field named" }],
  [{ title: "x", code: pdf() }, 422, {}],
  [{ title: "x", photo_ids: [pdf(), new File(["<svg/>"], "b.png")] }, 422, { photo_ids: "“b.png”: This kind of file" }],
  [{ title: "", photo_ids: pdf(config.files.maxBytes + 1) }, 422, { photo_ids: "larger than 10 MB", title: "empty" }],
  [{ title: "x", photo_ids: Array.from({ length: 3 }, () => pdf(config.files.maxBytes)) }, 413, {}],
  [{ title: "x", photo_ids: Array.from({ length: 21 }, () => pdf()) }, 413, {}],
  [{ title: "x", photo_ids: new File([], "a.pdf") }, 422, { photo_ids: "“a.pdf” is empty" }],
  [{ title: "x", amount: "13" }, 422, { amount: "cannot have this value" }],
  [{ title: "x", _key: "guessable" }, 400, {}],
])("bad input %# is refused with its cause, and stores nothing", async (fields, status, named) => {
  const { team, send, titles } = await start();
  const answer = await send(fields);
  const errors = Object.fromEntries((answer.errors ?? []).map(({ field, detail }) => [field, detail]));
  expect([answer.status, errors]).toEqual([
    status,
    Object.fromEntries(Object.entries(named).map(([name, text]) => [name, expect.stringContaining(text)])),
  ]);
  expect([await titles(), await sql("select from files where workspace_id = $1", team.workspace)]).toEqual([[], []]);
});

test("without JavaScript, what was typed comes back after any refusal, to that form alone and for a while", async () => {
  const [other, { token, send }] = [await start(), await start()];
  const draftOf = async (fields) =>
    queryOf((await send({ title: "Typed\0", code: "A\r\nB", ...fields }, { "sec-fetch-mode": "navigate" })).location)
      .draft;
  const [_key, large] = [randomToken(), Array.from({ length: 3 }, () => pdf(config.files.maxBytes))];
  const [invalid, oversized] = [await draftOf({ _key, stray: "x" }), await draftOf({ photo_ids: large })];
  const values = { title: "Typed", code: "A\r\nB" };
  expect((await openForm(TABLE, token, invalid)).draft).toMatchObject({
    key: _key,
    values,
    fields: { code: expect.stringContaining("one line") },
  });
  expect((await openForm(TABLE, token, oversized)).draft).toMatchObject({
    values,
    message: expect.stringMatching(/25 MB.*files again/),
  });
  expect((await openForm(TABLE, other.token, invalid)).draft).toBeNull();

  await sql("update private.form_drafts set expires_at = now() where id = $1", invalid);
  expect((await openForm(TABLE, token, invalid)).draft).toBeNull();
  for (let n = 0; n <= config.sharing.maxDrafts; n++) await draftOf({});
  expect(
    await value(
      "select count(*)::int from private.form_drafts join private.public_forms f on f.id = form_id where token = $1",
      token,
    ),
  ).toBe(config.sharing.maxDrafts);
});

test("a value that must be unique is refused in words for a sender", async () => {
  const { send } = await start();
  await send({ title: "First", code: "A" });
  expect((await send({ title: "Second", code: "A" })).errors).toEqual([
    { field: "code", detail: expect.stringContaining("have this one already") },
  ]);
});

test("a suspicious rate takes a proof of work, each good once, and past the limit nothing helps", async () => {
  const { token, send, titles } = await start();
  const { freeByAddress, freeByForm } = config.sharing;
  const proven = async (title) => send({ title, _proof: await solve((await send({ title })).challenge) });
  for (let n = 0; n < freeByAddress; n++) expect((await send({ title: "Free" })).status).toBe(201);
  const asked = await send({ title: "Refused" });
  expect(asked).toMatchObject({ status: 429, detail: expect.stringContaining("JavaScript") });
  const _proof = await solve(asked.challenge);
  expect([(await send({ title: "Proven", _proof })).status, (await send({ title: "Refused", _proof })).status]).toEqual(
    [201, 429],
  );
  // Refusals are not counted against the form.
  expect(await value("select hits from private.rate_limits where key = $1", sha256(`sendsToForm:${token}`))).toBe(
    freeByAddress + 1,
  );

  await sql(
    "update private.rate_limits set hits = $1 where hits = $2 and key <> $3",
    config.rateLimits.formsByAddress.max,
    freeByAddress + 1,
    sha256(`sendsToForm:${token}`),
  );
  expect(await send({ title: "Refused" })).toSatisfy(({ status, challenge }) => status === 429 && !challenge);

  await sql("delete from private.rate_limits");
  await setHits("sendsToForm", token, freeByForm);
  expect((await proven("Proven")).status).toBe(201);
  await setHits("sendsToForm", token, config.rateLimits.sendsToForm.max);
  expect(await send({ title: "Refused" })).toSatisfy(({ status, challenge }) => status === 429 && !challenge);
  expect(new Set(await titles())).toEqual(new Set(["Free", "Proven"]));
});

test("a full workspace refuses politely, names no limit, and tells its admins once", async () => {
  const { team, scope, send, titles } = await start();
  const [admin] = [await makeMember(team.workspace, "admin"), await makeMember(team.workspace, "editor")];
  await sql("select private.add_usage($1, 'storage', $2)", team.workspace, config.files.workspaceQuotaBytes);
  const refuse = async () =>
    expect(await send({ title: "Refused", photo_ids: pdf() })).toMatchObject({
      status: 409,
      detail: expect.stringMatching(/^Sorry[^\d]*$/),
    });
  await refuse();
  expect((await formSettings(scope, TABLE)).fullAt).not.toBeNull();
  await send({ title: "No file" });
  expect((await formSettings(scope, TABLE)).fullAt).toBeNull();
  await refuse();

  const mails = (
    await sql(
      "select payload from graphile_worker._private_jobs where payload -> 'data' ->> 'workspace' = $1 and payload ->> 'kind' = 'public_form_full'",
      team.workspace,
    )
  ).map(({ payload }) => payload);
  expect([await titles(), mails.map(({ to }) => to).sort()]).toEqual([["No file"], [team.email, admin.email].sort()]);
  expect(
    (
      await work.mails.public_form_full({ ...mails[0], sql: jobHelpers.query, t: translatorFor("en") })
    ).paragraphs.join(),
  ).toMatch(/test cases.*at most 1024 MB/);
});

test("a form keeps its address while off, loses it for good when replaced, and a stale page changes nothing", async () => {
  const { scope, token, send, memberWith } = await start();
  await changeForm(scope, TABLE, 1, "turned_off");
  expect([await send({ title: "x", photo_ids: pdf() }), await formSettings(scope, TABLE)]).toMatchObject([
    { status: 404 },
    { token: null },
  ]);
  expect((await send({ title: "x" }, { "sec-fetch-mode": "navigate" })).location).toMatch(
    /\/form\/test-cases.*&unsent$/,
  );
  await changeForm(await memberWith(["test_cases:read:own", "test_cases:create"]), TABLE, 2, "turned_on");
  for (const version of [0, 2])
    await expect(changeForm(scope, TABLE, version, "replaced")).rejects.toMatchObject({ status: 409 });
  expect([(await send({ title: "x" })).status, await openForm("test_steps", token)]).toEqual([201, undefined]);
  await changeForm(scope, TABLE, 3, "replaced");
  expect([await openForm(TABLE, token), await openForm(TABLE, (await formSettings(scope, TABLE)).token)]).toMatchObject(
    [undefined, { workspace: "Test team" }],
  );
  expect(await formSettings(await memberWith(["test_cases:read", "test_cases:update"]), TABLE)).toEqual({
    needs: "test_cases:create",
  });
});

test("the clean-up job spares a file on its way in, and removes one that never reached a row", async () => {
  const { token } = await start();
  const [{ id }] = await storeFiles(outsiderScope(token), [
    { field: "photo_ids", name: "a.pdf", bytes: Buffer.from(await pdf().arrayBuffer()) },
  ]);
  await removeOrphans({}, jobHelpers);
  expect(await fileStore().get(id)).toHaveLength(50);
  await sql("update private.blobs set created_at = now() - interval '2 hours' where id = $1", id);
  await removeOrphans({}, jobHelpers);
  await expect(fileStore().get(id)).rejects.toThrow();
});
