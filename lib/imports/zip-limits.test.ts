import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { config } from "../config";
import { read } from "./import.worker.mjs";
import { readImport } from "./read";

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

const readZip = (bytes) => readImport([{ name: "export.zip", bytes: Buffer.from(bytes) }]);

test("limits hold across nested zips", async () => {
  const part = zipSync({ "a.md": new Uint8Array(11 * 1024 ** 2).fill(32) });
  const message = async (bytes) => (await readZip(bytes)).problems.map(({ message }) => message).join();
  expect(await message(zipSync({ "1.zip": part, "2.zip": part }))).toBe("It unpacks to more than 20 MB.");
  expect(await message(zipSync({ "1.zip": new Uint8Array(51 * 1024 ** 2) }))).toBe("It unpacks to more than 50 MB.");
  expect(await message([1, 2, 3].reduce((inner) => zipSync({ "a.zip": inner }), zipSync({ "a.md": SMALL })))).toContain(
    "more than 3 deep",
  );
});

test("a Mac's zip of 6,000 folders is read, in another thread", async () => {
  const files = {};
  for (let n = 0; n < 6000; n++)
    Object.assign(files, {
      [`${n}/`]: Buffer.from(""),
      [`${n}/Cafe\u0301.md`]: Buffer.from("Soup"),
      [`__MACOSX/${n}/`]: Buffer.from(""),
      [`__MACOSX/${n}/._Cafe\u0301.md`]: Buffer.from("\0"),
    });
  const bytes = Buffer.from(zipSync(files));
  // Finder does not flag its names as UTF-8.
  for (let at = 0; (at = bytes.indexOf("PK\x01\x02", at + 1)) > 0;) bytes[at + 9] &= ~8;

  const before = performance.eventLoopUtilization();
  const { posts } = await readZip(bytes);
  expect([posts.length, posts[0].title]).toEqual([6000, "Café"]);
  // A share of the same run, not a time: reading on this thread would keep it busy throughout.
  expect(performance.eventLoopUtilization(before).utilization).toBeLessThan(0.5);
});
