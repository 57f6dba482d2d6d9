import { config } from "../config";
import { AppError } from "../errors";
import { addFile } from "../files/queries";
import { formatBytes } from "../format";
import type { Scope } from "../guard/scope";
import type { readImport } from "./read";
import { sayNote } from "./reading/notes.mjs";

export type Reading = Awaited<ReturnType<typeof readImport>>;

/** Stores a reading's files as uploads, and points its posts at them. One that is refused becomes a serious note. */
export async function storeFiles(scope: Scope, { posts, files = [], notes, serious = 0, ...reading }: Reading) {
  const [stored, addresses, refused] = [new Map<string, string>(), new Map<string, string>(), [] as string[]];
  for (const { id, name, address, bytes } of files) {
    try {
      if (bytes.length > config.files.maxBytes)
        throw new AppError(413, `A file can be at most ${formatBytes(config.files.maxBytes)}.`);
      const file = await addFile(scope, { name, bytes: Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length) });
      stored.set(id, file.id);
      addresses.set(id, file.url);
    } catch (error) {
      if (!(error instanceof AppError && [402, 413, 415, 422].includes(error.status))) throw error;
      refused.push(`${name} (${error.message})`);
      addresses.set(id, `<${address}>`);
    }
  }
  const warning = refused.length
    ? [sayNote("Left out, because it was refused as an upload.", refused.length, "file", refused)]
    : [];
  return {
    ...reading,
    posts: posts.map((post) =>
      post.files
        ? {
            ...post,
            body: post.body.replace(/\/api\/files\/([\da-f-]{36})/g, (link, id) => addresses.get(id) ?? link),
            files: post.files.flatMap((id) => stored.get(id) ?? []),
          }
        : post,
    ),
    fileIds: [...stored.values()],
    notes: [...warning, ...notes],
    serious: serious + warning.length,
  };
}
