import sharp from "sharp";
import { sql } from "@/tests/support/data";
import { alertIn, click, expect, test } from "../support/fixtures";
import { http } from "../support/http";
import { makePerson, submit } from "../support/people";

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

  await sql("update posts set status = 'draft' where workspace_id = $1", user.workspace);
  await click(page, "Remove");
  await click(page, "Remove file");
  await expect(page.getByRole("list", { name: "Files" }).getByRole("link")).toHaveCount(2);
});
