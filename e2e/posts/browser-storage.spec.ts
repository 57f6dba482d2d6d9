import { createHash } from "node:crypto";
import { value } from "@/tests/support/data";
import { expect, open, seeHome, test } from "../support/fixtures";
import { makePerson, PASSWORD, signIn } from "../support/people";

const TEXT = "Half a thought";

test("after a sign-in and some typing, a browser stores nothing private but its session, and a draft only under AES-GCM", async ({
  page,
}) => {
  const user = await makePerson({ name: "Unusual Name" });
  await signIn(page, user);
  await seeHome(page);
  await open(page, `/w/${user.workspace}/posts/new`);
  await page.getByLabel("Body").fill(TEXT);

  const draftKey = await value("select draft_key from users where id = $1", user.id);
  const raw = createHash("sha256").update(draftKey).digest();
  const key = await crypto.subtle.importKey("raw", raw, "AES-GCM", false, ["decrypt"]);
  await expect(async () => {
    const draft = Buffer.from(await page.evaluate(() => Object.values(localStorage)[0]), "latin1");
    const text = await crypto.subtle.decrypt({ name: "AES-GCM", iv: draft.subarray(0, 12) }, key, draft.subarray(12));
    expect(Buffer.from(text).toString()).toContain(TEXT);
  }).toPass({ timeout: 10_000 });

  expect(await page.evaluate(async () => [await indexedDB.databases(), await caches.keys()])).toEqual([[], []]);
  const stored = [
    ...(await page.evaluate(() => [localStorage, sessionStorage].flatMap(Object.entries).flat())),
    ...(await page.context().cookies()).map((cookie) => decodeURIComponent(cookie.value)),
  ];
  const decoded = stored.flatMap((each) => each.split(".")).map((part) => Buffer.from(part, "base64").toString());
  for (const secret of [TEXT, PASSWORD, draftKey, user.email, user.name])
    expect([...stored, ...decoded].join()).not.toContain(secret);
});
