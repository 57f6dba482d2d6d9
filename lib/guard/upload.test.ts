import { expect, test } from "vitest";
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
