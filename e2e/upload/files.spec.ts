import sharp from "sharp";
import { makeNote, sql, value } from "@/tests/support/data";
import { click, expect, see, test } from "../support/fixtures";
import { fileForm, http, pdfOf } from "../support/http";
import { makePerson } from "../support/people";

const png = await sharp({ create: { width: 30, height: 20, channels: 3, background: "teal" } })
  .png()
  .toBuffer();

test("a file at the limit is stored and served safely, and a larger one is refused with the limit", async () => {
  const as = await makePerson();
  const note = await makeNote(as);
  const upload = async (size) =>
    (
      await http(`/api/w/${as.workspace}/uploads?row=${note.id}`, {
        as,
        method: "POST",
        body: fileForm(pdfOf(size), "見積書.pdf"),
      })
    ).json();
  const limit = 10 * 1024 * 1024;
  for (const size of [limit + 1, limit * 6])
    expect(await upload(size)).toMatchObject({ status: 413, detail: "An upload can be at most 10 MB." });
  expect(await value("select count(*)::int from private.blobs where reserved_for = $1", as.id)).toBe(0);

  const { url } = await upload(limit);
  const others = async () => [(await http(url)).status, (await http(url, { as: await makePerson() })).status];
  expect(await others()).toEqual([404, 404]);
  await sql("update test_notes set audience = 'public' where id = $1", note.id);
  expect(await others()).toEqual([200, 200]);

  const response = await http(url, { as });
  expect((await response.arrayBuffer()).byteLength).toBe(limit);
  expect(Object.fromEntries(response.headers)).toMatchObject({
    "content-type": "application/pdf",
    "x-content-type-options": "nosniff",
    "content-security-policy": expect.stringContaining("sandbox"),
    "content-disposition": `attachment; filename="___.pdf"; filename*=UTF-8''${encodeURIComponent("見積書")}.pdf`,
  });
});

test("an avatar is set without JavaScript, and hidden from strangers", async ({ openBrowser }) => {
  const page = await openBrowser(await makePerson(), { javaScriptEnabled: false });
  await page.goto("/account");
  await page.locator("[name=file]").setInputFiles({ name: "me.png", mimeType: "image/png", buffer: png });
  await click(page, "Upload picture");
  await see(page, "Remove picture");
  const picture = page.locator("main img");
  await expect(picture).toHaveJSProperty("naturalWidth", 256);
  expect((await http(await picture.getAttribute("src"), { as: await makePerson() })).status).toBe(404);
});
