// An upload is buffered on disk while it arrives, so a slow sender holds no memory. Only a few large ones are loaded at a time.
import { randomUUID } from "node:crypto";
import { type FileHandle, open, unlink } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pLimit from "p-limit";
import { config } from "../config";
import { AppError } from "../errors";
import { msg } from "../i18n/marks.mjs";
import { requestStore } from "../request";
import { currentTenant, holdPlace, sharedOut } from "../security/shares";
import { singleton } from "../singleton";

const LARGE_BYTES = 1024 * 1024;

const { uploads, largeUploads } = config.shares;
const arriving = sharedOut("uploads", uploads);
const largeOfTenant = sharedOut("large uploads", largeUploads);
const largeOfAll = singleton("large-uploads", () => pLimit(3 * largeUploads.each));

export interface Spool {
  append(chunk: Buffer): Promise<void>;
  /** Everything that was appended. If it is large, this waits for a slot, which the request holds until it has responded. */
  read(): Promise<Buffer>;
}

function noRoom(cause: unknown): never {
  throw new AppError(503, msg("The server has no room for an upload right now. Try again later."), { cause });
}

/** An unlinked temporary file, so nothing is left even after a crash. */
async function openNameless() {
  const path = join(/* turbopackIgnore: true */ tmpdir(), `upload-${randomUUID()}`);
  const file = await open(path, "wx+", 0o600);
  await unlink(path);
  return file;
}

export const withSpool = <Result>(use: (spool: Spool) => Promise<Result>) =>
  arriving(currentTenant(), async () => {
    let [size, file] = [0, undefined as FileHandle | undefined];
    async function append(chunk: Buffer) {
      file ??= await openNameless().catch(noRoom);
      await file.writeFile(chunk).catch(noRoom);
      size += chunk.length;
    }
    async function read() {
      const [tenant, answered] = [currentTenant(), requestStore.getStore()?.answered];
      if (size > LARGE_BYTES && answered)
        await holdPlace((task) => largeOfTenant(tenant, () => largeOfAll(task)), answered);
      const bytes = Buffer.alloc(size);
      if (file && (await file.read(bytes, 0, size, 0)).bytesRead < size) noRoom(new Error("The spool was cut short."));
      return bytes;
    }
    return use({ append, read }).finally(() => file?.close());
  });
