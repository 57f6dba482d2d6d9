import { fileTypeFromBuffer } from "file-type";
import { config } from "../config";
import { AppError } from "../errors";
import { addFile } from "../files/queries";
import { formatBytes } from "../format";
import type { Scope } from "../guard/scope";
import { msg } from "../i18n/marks.mjs";
import type { ImportedPost, readImport } from "./read";
import { sayNote } from "./reading/notes.mjs";

export type Reading = Awaited<ReturnType<typeof readImport>>;

/** Earlier releases could store an image that was larger than an upload may be. It comes back, made to fit if need be. */
const mayBeLarger = async ({ ownId }: Reading["files"][number], bytes: Buffer) =>
  ownId && (await fileTypeFromBuffer(bytes).catch(() => undefined))?.mime.startsWith("image/");

/** Stores a reading's files as uploads, and points its posts at them. One that is refused becomes a serious note, and a doubt. */
export async function storeFiles(scope: Scope, { posts, files = [], notes, serious = 0, ...reading }: Reading) {
  const [stored, addresses, refused] = [
    new Map<string, string>(),
    new Map<string, string>(),
    new Map<string, string>(),
  ];
  for (const file of files) {
    const { id, name, address, seal } = file;
    const bytes = Buffer.from(file.bytes.buffer, file.bytes.byteOffset, file.bytes.length);
    try {
      if (bytes.length > config.files.maxBytes && !(await mayBeLarger(file, bytes)))
        throw new AppError(413, msg("A file can be at most {size}.", { size: formatBytes(config.files.maxBytes) }));
      const added = await addFile(scope, { name, bytes, seal });
      stored.set(id, added.id);
      addresses.set(id, added.url);
    } catch (error) {
      if (!(error instanceof AppError && [402, 413, 415, 422].includes(error.status))) throw error;
      refused.set(id, msg("{file} ({reason})", { file: name, reason: error.message }));
      addresses.set(id, `<${address}>`);
    }
  }

  function withFiles(post: ImportedPost): ImportedPost {
    if (!post.files) return post;
    const lost = post.files.find((id) => refused.has(id));
    const isLive = post.status === "published" || post.doubts;
    return {
      ...post,
      body: post.body.replace(/\/api\/files\/([\da-f-]{36})/g, (link, id) => addresses.get(id) ?? link),
      // One that an earlier part brought is stored already.
      files: post.files.flatMap((id) => (refused.has(id) ? [] : (stored.get(id) ?? id))),
      ...(lost &&
        isLive && {
          doubts: [...(post.doubts ?? []), msg("A file was refused: {reason}", { reason: refused.get(lost) })],
        }),
    };
  }
  const warning = refused.size
    ? [sayNote(msg("Left out, because it was refused as an upload."), refused.size, "file", [...refused.values()])]
    : [];
  const ahead = files.filter(({ id, isAhead }) => isAhead && stored.has(id));
  return {
    ...reading,
    posts: posts.map(withFiles),
    fileIds: [...stored.values()],
    sentAhead: Object.fromEntries(ahead.map(({ id, ownId }) => [ownId!, stored.get(id)!])),
    notes: [...warning, ...notes],
    serious: serious + warning.length,
  };
}
