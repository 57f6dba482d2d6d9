import { randomBytes, randomUUID } from "node:crypto";
import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { SupabaseClient } from "@supabase/supabase-js";
import sharp from "sharp";
import { afterAll, describe, expect, test } from "vitest";
import WebSocket from "ws";
import { withClient } from "@/scripts/db/connect";
import { startStorage } from "@/tests/stand-ins/storage";
import { insert, makeUser, scopeOf, times, value } from "@/tests/support/data";
import { config } from "../config";
import { transport } from "../db/transport";
import { cleanFile } from "./clean";
import { addFile } from "./queries";
import { bucketStore, canStoreFiles, diskStore } from "./store";

const image = (width, height) => sharp({ create: { width, height, channels: 3, background: "teal" } });
/** A GIF of 1000 by 1000, each of whose frames draws one pixel. */
const tinyFrames = (count) =>
  Buffer.from(`474946383961e803e803800000000000ffffff${"2c0000000001000100000202440100".repeat(count)}3b`, "hex");
const PDF = { name: "a.pdf", bytes: Buffer.from("%PDF-1.4\n".padEnd(100)) };

const storage = await startStorage("files", "key");
afterAll(storage.stop);
const client = new SupabaseClient(storage.url, "key", {
  accessToken: async () => "key",
  global: { fetch: transport },
  realtime: { transport: WebSocket },
});

const bucket = (name) => bucketStore(client.storage.from(name), () => client.storage.getBucket(name));

test("a folder that cannot be written gives a 503, which the health check knows until a file is stored again", async () => {
  const file = join(tmpdir(), randomUUID());
  writeFileSync(file, "");
  await expect(diskStore(file).put(randomUUID(), PDF.bytes)).rejects.toMatchObject({ status: 503 });
  expect(await canStoreFiles()).toBe(false);
  rmSync(file);

  // The disk fills halfway.
  function* half() {
    yield PDF.bytes;
    throw new Error("ENOSPC");
  }
  await expect(diskStore(file).put(randomUUID(), half())).rejects.toThrow("not saved");
  expect(readdirSync(file)).toEqual([]);
  await diskStore(file).put(randomUUID(), PDF.bytes);
  expect(await canStoreFiles()).toBe(true);
  rmSync(file, { recursive: true });
});

describe.each([
  ["disk", diskStore(join(process.env.FILES_DIR, "contract"))],
  ["bucket", bucket("files")],
])("the %s store", (_name, store) => {
  test("keeps bytes exactly, overwrites nothing, and removes twice without complaint", async () => {
    const [id, bytes] = [randomUUID(), randomBytes(100_000)];
    await store.put(id, bytes);
    await expect(store.put(id, Buffer.from("other"))).rejects.toThrow();
    expect((await store.get(id)).equals(bytes)).toBe(true);
    await store.remove(id);
    await store.remove(id);
    await expect(store.get(id)).rejects.toThrow();
  });

  test("takes no path for a name", () => expect(store.get("../secret")).rejects.toThrow("UUID"));
});

test("the largest file reaches a slow bucket, and a removal from a mistyped one fails", async () => {
  const id = randomUUID();
  await bucket("files").put(id, Buffer.alloc(10 * 1024 ** 2));
  await expect(bucket("flies").remove(id)).rejects.toMatchObject({ status: 503 });
  expect(await bucket("files").get(id)).toHaveLength(10 * 1024 ** 2);
});

test("an image comes out upright and without metadata, typed and named by its bytes", async () => {
  const photo = await image(40, 20)
    .withMetadata({ orientation: 6 })
    .withExifMerge({ IFD0: { Copyright: "secret" } })
    .jpeg()
    .toBuffer();
  const { name, type, bytes } = await cleanFile({
    name: "写真\u202E.html",
    bytes: Buffer.concat([photo, Buffer.from("secret")]),
  });
  expect([name, type, bytes.includes("secret")]).toEqual(["写真.jpg", "image/jpeg", false]);
  expect(await sharp(bytes).metadata()).toMatchObject({ width: 20, height: 40 });
});

test.each([
  ["SVG", async () => Buffer.from('<svg xmlns="http://www.w3.org/2000/svg"/>'), "JPEG, PNG, WebP, GIF or PDF"],
  ["HEIC", async () => Buffer.from("\0\0\0\x18ftypheic\0\0\0\0mif1heic"), "JPEG, PNG, WebP, GIF or PDF"],
  ["a pixel bomb", () => image(8000, 5001).png().toBuffer(), "at most 40 megapixels"],
  ["a vast photo", () => image(9000, 8000).jpeg({ progressive: true }).toBuffer(), "at most 70 megapixels"],
  ["an endless animation", async () => tinyFrames(500), "500 frames of 1000 by 1000"],
  ["a cut-off image", async () => (await image(400, 400).png().toBuffer()).subarray(0, 200), "damaged"],
])("%s is refused, with the reason", async (_kind, make, reason) => {
  await expect(cleanFile({ name: "a.png", bytes: await make() })).rejects.toThrow(reason);
});

test("a screen recording keeps its 100 frames, and a 48-megapixel photo is scaled down, upright", async () => {
  const frames = Buffer.alloc(1024 * 640 * 100, 255);
  for (let frame = 0; frame < 100; frame++) frames.fill(0, frame * 1024 * 641, frame * 1024 * 641 + 4096);
  const raw = { width: 1024, height: 64_000, channels: 1, pageHeight: 640 };
  const recording = await sharp(frames, { raw })
    .gif({ effort: 1, delay: Array(100).fill(80) })
    .toBuffer();
  const played = await sharp((await cleanFile({ name: "a.gif", bytes: recording })).bytes).metadata();
  expect(played).toMatchObject({ width: 1024, height: 640, pages: 100, delay: Array(100).fill(80) });

  const photo = await image(8000, 6000).withMetadata({ orientation: 6 }).jpeg().toBuffer();
  const { width, height } = await sharp((await cleanFile({ name: "a.jpg", bytes: photo })).bytes).metadata();
  expect([width, height]).toEqual([5477, 7303]);
});

test("the quota holds under simultaneous uploads", async () => {
  const user = await makeUser();
  await insert("usage", {
    workspace_id: user.workspace,
    kind: "storage",
    amount: config.files.workspaceQuotaBytes - 250,
  });
  const upload = async () =>
    addFile(await scopeOf(user), PDF).then(
      () => "stored",
      (error) => error.message,
    );
  // The count is held until more uploads wait than would fit, so that they are sure to meet.
  const results = await withClient(process.env.DATABASE_URL, async (holder) => {
    await holder.query("begin");
    await holder.query("select from usage where workspace_id = $1 for update", [user.workspace]);
    const uploads = times(6, upload);
    const waiting = "select count(*)::int from pg_locks where not granted";
    await expect.poll(() => value(waiting), { timeout: 3000 }).toBeGreaterThan(2);
    await holder.query("commit");
    return uploads;
  });
  expect(results.filter((result) => result === "stored")).toHaveLength(2);
  expect(results.join()).toContain("can store at most");
});

test.each([
  ["grey", 1, 2600, {}],
  ["palette", 3, 2600, { palette: true, effort: 1, dither: 0 }],
])(
  "a %s PNG that would grow past the limit is stored within it, at its full size",
  async (_kind, channels, side, options) => {
    const noise = sharp(randomBytes(side * side * channels), { raw: { width: side, height: side, channels } });
    const bytes = await noise
      .toColourspace(channels === 1 ? "b-w" : "srgb")
      .png(options)
      .toBuffer();
    const cleaned = (await cleanFile({ name: "a.png", bytes })).bytes;
    expect([bytes.length, cleaned.length].map((size) => size <= config.files.maxBytes)).toEqual([true, true]);
    expect((await sharp(cleaned).metadata()).width).toBe(side);
  },
);

test("a photo that no encoding fits within the limit is made smaller", async () => {
  const noise = sharp(randomBytes(4600 * 4600 * 3), { raw: { width: 4600, height: 4600, channels: 3 } });
  const cleaned = (await cleanFile({ name: "a.jpg", bytes: await noise.jpeg({ quality: 55 }).toBuffer() })).bytes;
  expect(cleaned.length).toBeLessThanOrEqual(config.files.maxBytes);
  expect((await sharp(cleaned).metadata()).width).toBeLessThan(4600);
});
