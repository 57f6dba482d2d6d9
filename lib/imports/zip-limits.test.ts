import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { config } from "../config";
import { read } from "./import.worker.mjs";

const limits = { ...config.imports, maxBytes: 1024 ** 2, maxZipBytes: 1024 ** 2, maxPosts: 2, titleMaxLength: 200 };
const [SMALL, LARGE] = [Buffer.from("Text. ".repeat(50)), Buffer.alloc(1024 ** 2 + 1, "a")];

/** What is said of a zip whose first file cannot be unpacked, so that any try at it shows. */
async function refusalOf(files) {
  const bytes = Buffer.from(zipSync(files));
  bytes[30 + bytes.readUInt16LE(26) + bytes.readUInt16LE(28)] = 0xff;
  const { problems, warnings } = await read({ uploads: [{ name: "export.zip", bytes }], limits });
  return [...problems.map(({ message }) => message), ...warnings.filter((text) => text.includes("zip"))].join();
}

test("a zip's unpacked size and its number of files are refused before anything is unpacked", async () => {
  expect(await refusalOf({ "a.md": SMALL })).toContain("not a zip that we can open");

  for (const files of [{ "a.md": LARGE }, { "a.zip": LARGE }, { "a.png": LARGE, "a.md": Buffer.from("![a](a.png)") }])
    expect(await refusalOf(files)).toBe("It unpacks to more than 1 MB.");
  const many = Object.fromEntries(Array.from({ length: 41 }, (_, index) => [`${index}.md`, SMALL]));
  expect(await refusalOf(many)).toBe("It holds too many files.");

  // Files that each fit are added up, and the one that passes the limit stays packed.
  const half = Buffer.alloc(600 * 1024, "a");
  const bytes = Buffer.from(zipSync({ "a.md": half, "b.md": half }));
  bytes[bytes.indexOf("b.md") + "b.md".length] = 0xff;
  const { problems } = await read({ uploads: [{ name: "export.zip", bytes }], limits });
  expect(problems.map(({ message }) => message)).toContain("It unpacks to more than 1 MB.");
});
