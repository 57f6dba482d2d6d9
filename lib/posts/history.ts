import { page } from "../db/paging";
import { unwrap } from "../db/result";
import { notFoundError } from "../errors";
import type { Scope } from "../guard/scope";

export const listVersions = ({ db, workspaceId }: Scope, postId: string, cursor?: string) =>
  page(
    db.from("post_versions").select("version, title, saved_at").match({ workspace_id: workspaceId, post_id: postId }),
    { by: ["version", "version"], cursor },
  );

export async function getVersion({ db, workspaceId }: Scope, postId: string, version: number) {
  const key = { workspace_id: workspaceId, post_id: postId, version };
  const found =
    (version | 0) === version &&
    (await unwrap(db.from("post_versions").select("version, title, body").match(key).maybeSingle()));
  if (!found) throw notFoundError("version");
  return found;
}
