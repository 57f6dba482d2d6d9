import { access, constants, mkdir, readFile, rm, stat, statfs, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { config } from "../config";
import { service } from "../db/service";
import { env } from "../env";
import { AppError } from "../errors";
import { isId } from "../fields";
import { msg } from "../i18n/marks.mjs";
import { singleton } from "../singleton";

/** Bytes under random names. A store checks no permission: its caller has just read the file's row through RLS. */
export interface FileStore {
  put(id: string, bytes: Buffer): Promise<void>;
  get(id: string): Promise<Buffer<ArrayBuffer>>;
  remove(id: string): Promise<void>;
}

function checked(id: string) {
  if (!isId(id)) throw new Error("A stored file's name must be a UUID.");
  return id;
}

const unavailable = (cause: unknown) =>
  new AppError(503, msg("We cannot reach the file store right now. Try again in a moment."), { cause });

const FAILURE_COUNTS_MS = 5 * 60_000;
const lastPut = singleton("last-put", (): { failedAt?: number } => ({}));

/** Notes for the health check how storing a file went. */
const noted = (put: Promise<unknown>) =>
  put.then(
    () => void (lastPut.failedAt = undefined),
    (error) => ((lastPut.failedAt = Date.now()), Promise.reject(error)),
  );

export function diskStore(dir: string): FileStore {
  const path = (id: string) => join(/* turbopackIgnore: true */ dir, checked(id));
  async function write(file: string, bytes: Buffer) {
    try {
      await mkdir(dir, { recursive: true, mode: 0o700 });
      await writeFile(file, bytes, { flag: "wx", mode: 0o600, flush: true });
    } catch (cause) {
      // A full disk leaves a part of the file. One that was there before is someone's, and stays.
      if ((cause as { code?: string }).code !== "EEXIST") await rm(file, { force: true }).catch(() => {});
      throw new AppError(503, msg("We cannot store files right now, so this one was not saved. Try again later."), {
        cause,
      });
    }
  }
  return {
    put: async (id, bytes) => noted(write(path(id), bytes)),
    get: async (id) => readFile(path(id)).catch((cause) => Promise.reject(unavailable(cause))),
    // A worker that lacks the folder must fail, or it would forget files that it never removed.
    remove: (id) => stat(dir).then(() => rm(path(id), { force: true })),
  };
}

type Storage = ReturnType<typeof service>["storage"];

export function bucketStore(
  bucket: ReturnType<Storage["from"]>,
  describe?: () => ReturnType<Storage["getBucket"]>,
): FileStore {
  async function done<Data>(request: PromiseLike<{ data: Data | null; error: unknown }>) {
    const { data, error: cause } = await request;
    if (cause) throw unavailable(cause);
    return data!;
  }
  return {
    put: async (id, bytes) =>
      noted(done(bucket.upload(checked(id), bytes, { contentType: "application/octet-stream" }))),
    get: async (id) => Buffer.from(await (await done(bucket.download(checked(id)))).arrayBuffer()),
    async remove(id) {
      // Storage says that it removed nothing from a bucket that does not exist, too. That must fail, or the file is forgotten.
      if (!(await done(bucket.remove([checked(id)]))).length && describe) await done(describe());
    },
  };
}

export function fileStore() {
  const { STORAGE_BUCKET, FILES_DIR } = env();
  if (!STORAGE_BUCKET) return diskStore(FILES_DIR);
  const { storage } = service();
  return bucketStore(storage.from(STORAGE_BUCKET), () => storage.getBucket(STORAGE_BUCKET));
}

async function hasRoom(dir: string) {
  try {
    const [{ bavail, bsize }, found] = await Promise.all([statfs(dir), stat(dir), access(dir, constants.W_OK)]);
    return found.isDirectory() && bavail * bsize >= config.files.maxBytes;
  } catch (error) {
    // The first upload makes the folder.
    return (error as { code?: string }).code === "ENOENT";
  }
}

/** False if this instance's last upload failed in the past few minutes, or if its folder is full or unusable. */
export async function canStoreFiles() {
  const { STORAGE_BUCKET, FILES_DIR } = env();
  if (lastPut.failedAt && Date.now() - lastPut.failedAt < FAILURE_COUNTS_MS) return false;
  return Boolean(STORAGE_BUCKET) || hasRoom(FILES_DIR);
}
