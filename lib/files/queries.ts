import contentDisposition from "content-disposition";
import { madeOnce } from "../cache";
import { config } from "../config";
import { unwrap } from "../db/result";
import { AppError, notFoundError } from "../errors";
import { isId } from "../fields";
import type { PublicScope, Scope, UserScope } from "../guard/scope";
import type { Upload } from "../guard/upload";
import { msg } from "../i18n/marks.mjs";
import { cleanAvatar, cleanFile, thumbnailOf } from "./clean";
import { fileStore } from "./store";

/** Stores bytes and has a row made for them. If the row is refused, the bytes go again. */
async function store({ db }: UserScope, bytes: Buffer, record: (id: string) => Promise<unknown>) {
  const id = await unwrap(db.rpc("reserve_blob"));
  await fileStore().put(id, bytes);
  await record(id).catch(async (error) => {
    // After a time-out the row may exist all the same, so those are left to the clean-up job.
    if (error instanceof AppError && error.status < 500) await fileStore().remove(id);
    throw error;
  });
  return id;
}

/**
 * Stores an upload. With the id of a row whose table allows files, that row holds it.
 * Without one, give its id to a column that references public.files: a file that nothing holds is removed after a week.
 */
export async function addFile(scope: Scope, upload: Parameters<typeof cleanFile>[0], rowId?: string) {
  const { name, type, bytes } = await cleanFile(upload);
  const file = {
    p_workspace_id: scope.workspaceId,
    p_name: name,
    p_type: type,
    p_size: bytes.length,
    p_quota: config.files.workspaceQuotaBytes,
  };
  const id = await store(scope, bytes, (p_id) =>
    unwrap(
      rowId
        ? scope.db.rpc("attach_file_to", { p_id, p_row_id: rowId, ...file })
        : scope.db.rpc("attach_file", { p_id, ...file }),
    ),
  );
  return { id, name, type, size: bytes.length, url: `/api/files/${id}` };
}

/** Lets one more row hold a file that the caller can read. */
export const holdFile = ({ db, workspaceId }: Scope, id: string, rowId: string) =>
  unwrap(
    db.from("file_holds").upsert({ workspace_id: workspaceId, row_id: rowId, file_id: id }, { ignoreDuplicates: true }),
  );

export const setAvatar = async (scope: UserScope, upload: Upload) =>
  store(scope, await cleanAvatar(upload), (p_id) => unwrap(scope.db.rpc("set_avatar", { p_id })));

export type HeldFile = Awaited<ReturnType<typeof listFiles>>[number];

export async function listFiles({ db, workspaceId }: Scope, rowId: string) {
  if (!isId(rowId)) return [];
  const holds = await unwrap(
    db
      .from("file_holds")
      .select("file:files(id, name, size, created_at)")
      .match({ workspace_id: workspaceId, row_id: rowId }),
  );
  return holds.flatMap(({ file }) => file ?? []).sort((a, b) => a.created_at.localeCompare(b.created_at));
}

/** Takes a file from one row or, with none named, from every row that the caller may change. It goes with its last holder. */
export async function removeFile({ db, workspaceId: workspace_id }: Scope, id: string, rowId?: string) {
  const holds = { workspace_id, file_id: id, ...(rowId && { row_id: rowId }) };
  if ((await unwrap(db.from("file_holds").delete().match(holds).select("file_id"))).length) return;
  if (!rowId && (await unwrap(db.from("files").delete().match({ workspace_id, id }).select("id"))).length) return;
  if (!(await unwrap(db.from("file_holds").select("file_id").match(holds).limit(1))).length)
    throw notFoundError("attachment");
  throw new AppError(403, msg("You cannot change what this file is attached to."));
}

/** Answers with a file's bytes. It checks nothing, so give it only a file that the database has just shown to the caller. */
export async function sendFile(id: string, { name, type }: { name: string; type: string }) {
  // A PDF can hold scripts, so it is downloaded and never shown under our origin.
  const disposition = contentDisposition(name, {
    type: type.startsWith("image/") ? "inline" : "attachment",
    fallback: name.replace(/[^ -~]/g, "_"),
  });
  return new Response(await fileStore().get(id), {
    headers: { "Content-Type": type, "Content-Disposition": disposition },
  });
}

export async function serveFile({ db, userId }: PublicScope, id: string) {
  const own = userId && isId(id) && (await unwrap(db.from("files").select("name, type").eq("id", id).maybeSingle()));
  const file = own || (isId(id) && (await unwrap(db.rpc("published_file", { p_id: id }).maybeSingle())));
  if (!file) throw notFoundError("file");
  return sendFile(id, file);
}

const thumbnails = madeOnce<Buffer>("thumbnails", {
  ttl: 3_600_000,
  maxSize: 16_000_000,
  sizeCalculation: ({ length }) => length,
});

/** The same for an image's thumbnail. */
export async function sendThumbnail(id: string, { type }: { type: string }) {
  if (!type.startsWith("image/")) throw notFoundError("image");
  const bytes = await thumbnails(id, () => thumbnailOf(() => fileStore().get(id)));
  return new Response(new Uint8Array(bytes), { headers: { "Content-Type": "image/webp" } });
}

/** The file's row is read each time, so the cache shows nothing that RLS hides. */
export async function serveThumbnail({ db }: UserScope, id: string) {
  const file = isId(id) && (await unwrap(db.from("files").select("type").eq("id", id).maybeSingle()));
  if (!file) throw notFoundError("image");
  return sendThumbnail(id, file);
}

export async function serveAvatar({ db }: UserScope, id: string) {
  if (!isId(id) || !(await unwrap(db.from("users").select("id").eq("avatar_id", id).maybeSingle())))
    throw notFoundError("picture");
  return sendFile(id, { name: "picture.webp", type: "image/webp" });
}

/** A file's name, if the caller may read it. */
export const nameOfFile = async ({ db }: UserScope, id: string) =>
  isId(id) ? (await unwrap(db.from("files").select("name").eq("id", id).maybeSingle()))?.name : undefined;

/** Those of these files that the caller may read. */
export const describeFiles = async ({ db }: UserScope, ids: string[]) =>
  ids.length ? unwrap(db.from("files").select("id, name, type").in("id", ids)) : [];
