import contentDisposition from "content-disposition";
import { config } from "../config";
import { unwrap } from "../db/result";
import { AppError, notFoundError } from "../errors";
import { isId } from "../fields";
import type { PublicScope, Scope, UserScope } from "../guard/scope";
import type { Upload } from "../guard/upload";
import { cleanAvatar, cleanFile } from "./clean";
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

export async function addFile(scope: Scope, upload: Upload, postId?: string) {
  const { name, type, bytes } = await cleanFile(upload);
  const row = {
    p_workspace_id: scope.workspaceId,
    p_post_id: postId,
    p_name: name,
    p_type: type,
    p_size: bytes.length,
    p_quota: config.files.workspaceQuotaBytes,
  };
  const id = await store(scope, bytes, (p_id) => unwrap(scope.db.rpc("attach_file", { p_id, ...row })));
  return { id, name, type, size: bytes.length, url: `/api/files/${id}` };
}

export const setAvatar = async (scope: UserScope, upload: Upload) =>
  store(scope, await cleanAvatar(upload), (p_id) => unwrap(scope.db.rpc("set_avatar", { p_id })));

export const listFiles = async ({ db, workspaceId }: Scope, postId: string) =>
  isId(postId)
    ? unwrap(
        db
          .from("files")
          .select("id, name, size")
          .match({ workspace_id: workspaceId, post_id: postId })
          .order("created_at"),
      )
    : [];

export async function removeFile({ db, workspaceId }: Scope, id: string) {
  const removed = await unwrap(db.from("files").delete().match({ id, workspace_id: workspaceId }).select("id"));
  if (removed.length) return;
  if (!(await unwrap(db.from("files").select("id").match({ id, workspace_id: workspaceId }).maybeSingle())))
    throw notFoundError("file");
  throw new AppError(403, "You need the posts:manage permission to delete someone else's file.");
}

async function respond(id: string, { name, type }: { name: string; type: string }) {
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
  return respond(id, file);
}

export async function serveAvatar({ db }: UserScope, id: string) {
  if (!isId(id) || !(await unwrap(db.from("users").select("id").eq("avatar_id", id).maybeSingle())))
    throw notFoundError("picture");
  return respond(id, { name: "picture.webp", type: "image/webp" });
}
