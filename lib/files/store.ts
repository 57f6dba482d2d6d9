import { mkdir, readFile, rm, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { service } from "../db/service";
import { env } from "../env";
import { AppError } from "../errors";
import { isId } from "../fields";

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

export function diskStore(dir: string): FileStore {
  const path = (id: string) => join(/* turbopackIgnore: true */ dir, checked(id));
  return {
    async put(id, bytes) {
      await mkdir(dir, { recursive: true, mode: 0o700 });
      await writeFile(path(id), bytes, { flag: "wx", mode: 0o600, flush: true });
    },
    get: async (id) => readFile(path(id)),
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
    if (cause) throw new AppError(503, "We cannot reach the file store right now. Try again in a moment.", { cause });
    return data!;
  }
  return {
    put: async (id, bytes) =>
      void (await done(bucket.upload(checked(id), bytes, { contentType: "application/octet-stream" }))),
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
