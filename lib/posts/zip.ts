// Writes a zip as it is sent. The kept libraries hold an object for each entry until the end, about 1 KB apiece,
// where the format needs 100 bytes. The layout is that of PKWARE's APPNOTE, sections 4.3.7 to 4.3.16, with ZIP64.
import { crc32 } from "node:zlib";

export interface ZipEntry {
  name: string;
  content: Uint8Array;
  changedAt?: Date;
}

const [MAX_16, MAX_32] = [0xffff, 0xffffffff];
const VERSION = 45;
const UTF8_NAME = 0x800;
const ENTRIES_A_CHUNK = 500;

/** Little-endian numbers, each given with its width in bytes. */
function fields(...all: [width: 2 | 4 | 8, value: number][]) {
  const bytes = Buffer.allocUnsafe(all.reduce((sum, [width]) => sum + width, 0)).fill(0);
  all.reduce((at, [width, value]) => (bytes.writeUIntLE(value, at, Math.min(width, 6)), at + width), 0);
  return bytes;
}

/** The format's own, which knows the years 1980 to 2107 and no zone. */
function dosTime(at: Date) {
  const year = Math.min(127, Math.max(0, at.getUTCFullYear() - 1980));
  const day = (year << 9) | ((at.getUTCMonth() + 1) << 5) | at.getUTCDate();
  return day * 0x10000 + ((at.getUTCHours() << 11) | (at.getUTCMinutes() << 5) | (at.getUTCSeconds() >> 1));
}

function records({ content, changedAt = new Date(), ...entry }: ZipEntry, offset: number) {
  const [name, size] = [Buffer.from(entry.name), content.length];
  const shared = fields(
    [2, VERSION],
    [2, UTF8_NAME],
    [2, 0],
    [4, dosTime(changedAt)],
    [4, crc32(content)],
    [4, size],
    [4, size],
    [2, name.length],
  );
  const farOffset = offset < MAX_32 ? fields() : fields([2, 1], [2, 8], [8, offset]);
  const place = fields(
    [2, farOffset.length],
    [2, 0],
    [2, 0],
    [2, 0],
    [4, 0o100644 * 0x10000],
    [4, Math.min(offset, MAX_32)],
  );
  return {
    header: Buffer.concat([fields([4, 0x04034b50]), shared, fields([2, 0]), name]),
    // "Made on Unix", without which some readers ignore that the name is UTF-8.
    listing: Buffer.concat([fields([4, 0x02014b50], [2, 0x300 | VERSION]), shared, place, name, farOffset]),
  };
}

function* ending(count: number, start: number, size: number) {
  if (count >= MAX_16 || start + size >= MAX_32) {
    yield fields(
      [4, 0x06064b50],
      [8, 44],
      [2, VERSION],
      [2, VERSION],
      [8, 0],
      [8, count],
      [8, count],
      [8, size],
      [8, start],
    );
    yield fields([4, 0x07064b50], [4, 0], [8, start + size], [4, 1]);
  }
  const short = Math.min(count, MAX_16);
  yield fields(
    [4, 0x06054b50],
    [4, 0],
    [2, short],
    [2, short],
    [4, Math.min(size, MAX_32)],
    [4, Math.min(start, MAX_32)],
    [2, 0],
  );
}

/** The entries are stored as they are, uncompressed. */
export async function* zipOf(entries: AsyncIterable<ZipEntry>) {
  const [index, latest] = [[] as Buffer[], [] as Buffer[]];
  let [count, offset] = [0, 0];
  for await (const entry of entries) {
    const { header, listing } = records(entry, offset);
    yield Buffer.concat([header, entry.content]);
    offset += header.length + entry.content.length;
    latest.push(listing);
    if (++count % ENTRIES_A_CHUNK === 0) index.push(Buffer.concat(latest.splice(0)));
  }
  index.push(...latest);
  yield* index;
  yield* ending(
    count,
    offset,
    index.reduce((sum, { length }) => sum + length, 0),
  );
}
