import sharp from "sharp";
import { makePost, sql, value } from "@/tests/support/data";
import { alertIn, click, expect, see, test } from "./support/fixtures";
import { fileForm, http, pdfOf } from "./support/http";
import { makePerson, submit } from "./support/people";

const png = await sharp({ create: { width: 30, height: 20, channels: 3, background: "teal" } })
  .png()
  .toBuffer();

test("images are picked, dropped and pasted, and are public only while their post is", async ({
  page,
  user,
  expectedErrors,
}) => {
  expectedErrors.push(/415/);
  await page.goto(`/w/${user.workspace}/posts/new`, { waitUntil: "networkidle" });
  const [picker, body] = [page.getByLabel("Attach a file"), page.getByLabel("Body")];
  await picker.setInputFiles({ name: "a.png", mimeType: "image/png", buffer: Buffer.from("<svg/>") });
  await expect(alertIn(page)).toContainText("JPEG, PNG, WebP, GIF or PDF");
  await picker.setInputFiles({ name: "picked.png", mimeType: "image/png", buffer: png });
  await expect(body).toHaveValue(/picked/);
  for (const type of ["drop", "paste"]) {
    await body.evaluate(
      (area, [type, bytes]) => {
        const data = new DataTransfer();
        data.items.add(new File([Uint8Array.from(bytes)], `${type}.png`));
        const init = { bubbles: true, dataTransfer: data, clipboardData: data };
        area.dispatchEvent(type === "drop" ? new DragEvent(type, init) : new ClipboardEvent(type, init));
      },
      [type, [...png]],
    );
    await expect(body).toHaveValue(new RegExp(type));
  }
  await expect(page.getByRole("region", { name: "Preview" }).getByRole("img").last()).toHaveJSProperty(
    "naturalWidth",
    30,
  );
  const url = /\/api\/files\/[\w-]+/.exec(await body.inputValue())[0];
  await submit(page, { title: "Pictures" });
  await expect(page.getByRole("list", { name: "Files" }).getByRole("link")).toHaveCount(3);

  const stranger = await makePerson();
  const statuses = () => Promise.all([user, stranger, undefined].map(async (as) => (await http(url, { as })).status));
  for (const [status, expected] of [
    ["draft", 404],
    ["published", 200],
    ["trashed", 404],
  ]) {
    await sql("update posts set status = $2 where workspace_id = $1", user.workspace, status);
    expect(await statuses()).toEqual([200, expected, expected]);
  }
});

test("a file at the limit is stored and served safely, and a larger one is refused with the limit", async () => {
  const as = await makePerson();
  const post = await makePost(as);
  const upload = async (size) =>
    (
      await http(`/api/w/${as.workspace}/files?post=${post.id}`, {
        as,
        method: "POST",
        body: fileForm(pdfOf(size), "見積書.pdf"),
      })
    ).json();
  const limit = 10 * 1024 * 1024;
  for (const size of [limit + 1, limit * 6])
    expect(await upload(size)).toMatchObject({ status: 413, detail: "An upload can be at most 10 MB." });
  expect(await value("select count(*)::int from private.blobs where reserved_for = $1", as.id)).toBe(0);

  const response = await http((await upload(limit)).url, { as });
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
