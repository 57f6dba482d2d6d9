import { randomBytes } from "node:crypto";
import { expect, test } from "vitest";
import { requestStore } from "../request";
import { readJson } from "./body";
import { readMultipart, readUploads } from "./upload";

function requestWith(fields) {
  const body = new FormData();
  for (const [name, value] of fields) body.set(name, value);
  return new Request("http://app.invalid", { method: "POST", body });
}
const numbered = (count, value) => Array.from({ length: count }, (_, n) => [`f${n}`, value]);

test("a form's fields come whole, with or without a file", async () => {
  const fields = numbered(30, "é".repeat(500));
  expect(await readMultipart(requestWith(fields), 100)).toEqual({ fields: new Map(fields), files: [] });
  expect([...(await readUploads(requestWith([...fields, ["file", new File(["x"], "a")]]), 100)).fields]).toEqual(
    fields,
  );
  await expect(readUploads(requestWith(fields), 100)).rejects.toThrow("Choose a file.");
});

test.each([
  [[["story", "x".repeat(200 * 1024 + 1)]], 'The field "story" can be at most 200 KB.'],
  [numbered(7, "x".repeat(200 * 1024)), 'The field "f5" takes the form past 1 MB of text.'],
  [numbered(501, "x"), "at most 500 fields"],
])("fields past a limit are refused: case %#", async (fields, reason) => {
  await expect(readMultipart(requestWith(fields), 100)).rejects.toThrow(reason);
});

const MB = 1024 * 1024;

test("files come whole and apart, whatever their sizes", async () => {
  const files = [3, 200_000, 0, 70_000, 1].map((size, n) => [`f${n}`, new File([randomBytes(size)], `${n}.bin`)]);
  const { files: read } = await readMultipart(requestWith(files), MB, 5);
  const sent = await Promise.all(files.map(async ([, file]) => Buffer.from(await file.arrayBuffer())));
  expect(read.map(({ bytes }, n) => bytes.equals(sent[n]))).toEqual(Array(5).fill(true));
});

test("an upload that breaks off is refused", async () => {
  const body = '--b\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\nHalf';
  const headers = { "content-type": "multipart/form-data; boundary=b" };
  await expect(readMultipart(new Request("http://app.invalid", { method: "POST", headers, body }), MB)).rejects.toThrow(
    "cut short",
  );
});

test("a tenant has few large uploads in memory at a time, and another's does not wait for them", async () => {
  const [inMemory, answers] = [[], []];
  const upload = (address) =>
    requestStore.run({ id: "", address, answered: new Promise((answer) => answers.push(answer)) }, () =>
      readUploads(requestWith([["file", new File([Buffer.alloc(2 * MB)], "a")]]), 3 * MB).then(() =>
        inMemory.push(address),
      ),
    );
  const heavy = Array.from({ length: 8 }, () => upload("heavy"));
  await expect.poll(() => inMemory.length, { timeout: 10_000 }).toBeGreaterThan(1);
  await upload("other");
  expect(inMemory).toEqual(["heavy", "heavy", "other"]);
  for (const answer of answers) answer();
  await Promise.all(heavy);
});

test("JSON is refused past a stated depth, and brackets in a string do not count", async () => {
  const read = (body) => readJson(new Request("http://app.invalid", { method: "POST", body }), MB);
  await expect(read("[".repeat(101) + "]".repeat(101))).rejects.toThrow("at most 100 levels");
  expect(await read(JSON.stringify(["\\", `"${"[".repeat(200)}`]))).toHaveLength(2);
});
