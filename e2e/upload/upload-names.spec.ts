// An upload's name is its sender's to choose, and reaches neither a path nor, as it came, a header.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import contentDisposition from "content-disposition";
import sharp from "sharp";
import { expect, test } from "../support/fixtures";
import { http } from "../support/http";
import { makePerson } from "../support/people";

const CODE = Buffer.from("%PDF-1.4\n<script>1</script><?php echo 1 ?>\nmodule.exports = 1;");

/** Sends the name percent-encoded, since FormData would take out its quotes and line breaks. */
async function upload(as, name, bytes = CODE) {
  const encoded = [...Buffer.from(name)].map((byte) => `%${byte.toString(16).padStart(2, "0")}`).join("");
  const head = `--edge\r\nContent-Disposition: form-data; name="file"; filename*=UTF-8''${encoded}\r\n\r\n`;
  const response = await http(`/api/w/${as.workspace}/uploads`, {
    as,
    method: "POST",
    headers: { "content-type": "multipart/form-data; boundary=edge" },
    body: Buffer.concat([Buffer.from(head), bytes, Buffer.from("\r\n--edge--\r\n")]),
  });
  expect(response.status).toBe(201);
  return response.json();
}

test("an upload is kept under a random id whatever path it names, and is only ever sent back as bytes", async () => {
  const [as, stem] = [await makePerson(), crypto.randomUUID()];
  const { id, url } = await upload(as, `../${stem}.js`);
  expect(id).toMatch(/^[\da-f-]{36}$/);
  expect(readFileSync(join(process.env.FILES_DIR, id))).toEqual(CODE);
  for (const path of [`${stem}.js`, `${stem}.pdf`, `../${stem}.js`, `../${stem}.pdf`])
    expect(existsSync(join(process.env.FILES_DIR, path)), path).toBe(false);

  expect(Buffer.from(await (await http(url, { as })).arrayBuffer())).toEqual(CODE);
  for (const path of [`/${id}`, `/${stem}.js`, `/files/${id}`, `/_next/static/${id}`, `/api/files/.%2F${id}`])
    expect((await http(path, { as })).status, path).toBe(404);
});

test("a download is named by its cleaned and encoded name, and never by the request", async () => {
  const as = await makePerson();
  const { url } = await upload(as, 'é"; filename="a.exe\r\nx-typed: 1\u202e.html');
  const { headers } = await http(url, { as });
  expect(headers.get("content-disposition")).toMatch(/^attachment; filename="[ -~]+"; filename\*=UTF-8''%C3%A9%22%3B/);
  expect(contentDisposition.parse(headers.get("content-disposition")).parameters).toEqual({
    filename: 'é"; filename="a.exex-typed: 1.pdf',
  });
  expect(headers.has("x-typed")).toBe(false);

  expect((await http(`${url}?filename=a.exe`, { as })).status).toBe(422);
  const exported = await http("/api/account/export?filename=a.exe", { as });
  expect(exported.headers.get("content-disposition")).toBe('attachment; filename="account.json"');
});

test("a file, an export or an API answer that is opened directly is sandboxed, and is not sniffed", async () => {
  const as = await makePerson();
  const png = await sharp({ create: { width: 4, height: 4, channels: 3, background: "teal" } })
    .png()
    .toBuffer();
  for (const [path, type, disposition] of [
    [(await upload(as, "a.html")).url, "application/pdf", "attachment"],
    [(await upload(as, "a.html", png)).url, "image/png", "inline"],
    ["/api/account/export", "application/json", "attachment"],
    [`/api/w/${as.workspace}/audit`, "text/csv", "attachment"],
    ["/api/v1/openapi.json", "application/json", undefined],
    ["/api/v1/me", "application/problem+json", undefined],
  ]) {
    const { headers } = await http(path, { as });
    const first = (name) => headers.get(name)?.split(";")[0];
    expect(["content-type", "content-disposition", "x-content-type-options"].map(first), path).toEqual([
      type,
      disposition,
      "nosniff",
    ]);
    expect(headers.get("content-security-policy"), path).toMatch(/^default-src 'none';.*; sandbox allow-downloads$/);
  }
});
