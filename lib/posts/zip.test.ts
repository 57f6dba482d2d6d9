import { buffer, text } from "node:stream/consumers";
import { promisify } from "node:util";
import { crc32 } from "node:zlib";
import { expect, test } from "vitest";
import yauzl from "yauzl";
import { zipOf } from "./zip";

async function lastOf(zip) {
  let last;
  await new Promise((resolve, reject) =>
    zip
      .on("entry", (entry) => (last = entry))
      .on("end", resolve)
      .on("error", reject),
  );
  return {
    count: zip.entryCount,
    entry: last,
    content: await text(await promisify(zip.openReadStream).call(zip, last)),
  };
}

test.each([1, 65_535, 70_001])(
  "another reader finds the last of %i entries, with its name, time and checksum",
  async (count) => {
    const changedAt = new Date("2031-02-03T04:05:06Z");
    const entries = Array.from({ length: count }, (_, n) => ({
      name: `é/${n + 1}.md`,
      content: Buffer.from(`語 ${n + 1}`),
      changedAt,
    }));
    const found = await lastOf(await promisify(yauzl.fromBuffer)(await buffer(zipOf(entries)), {}));
    expect(found).toMatchObject({
      count,
      content: `語 ${count}`,
      entry: { fileName: `é/${count}.md`, crc32: crc32(`語 ${count}`) },
    });
    expect(found.entry.getLastModDate({ timezone: "UTC" })).toEqual(changedAt);
  },
);
