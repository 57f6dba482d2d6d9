// An export that is more than one import can take is offered in parts. A part is a range between two places, and not a
// number, so that no post is missed or repeated if others are added or deleted between two downloads.
import { z } from "zod";
import { config } from "../config";
import { unwrap } from "../db/result";
import { id } from "../fields";
import type { Scope } from "../guard/scope";
import { uploadLimit } from "../guard/upload";
import { msg } from "../i18n/marks.mjs";

/** A post's time of creation and id, and the first of its files that is meant. */
export const place = z
  .string()
  .transform((text) => text.split("_"))
  .pipe(z.tuple([z.iso.datetime({ offset: true, error: msg("This is not the address of a part.") }), id, id]))
  .transform(([at, post, file]) => ({ at, post, file }));

/** From the start, and to the end, where those are left out. */
export const partSchema = z.object({ from: place.optional(), to: place.optional() });

export type Part = z.output<typeof partSchema>;

/** export_parts() looks no further than this many. */
const PARTS_A_PAGE = 10;

/** The next few parts, each as its query string. One part with no bounds is the whole export. */
export async function listParts({ db, workspaceId }: Scope, from?: string) {
  const start = place.safeParse(from).data;
  const { maxZipBytes, maxBytes, maxPosts, maxFiles } = config.imports;
  const found = await unwrap(
    db.rpc("export_parts", {
      p_workspace_id: workspaceId,
      p_bytes: Math.floor(uploadLimit(maxZipBytes)),
      p_text_bytes: maxBytes,
      p_posts: maxPosts,
      p_files: maxFiles,
      ...(start && { p_from_at: start.at, p_from_post: start.post, p_from_file: start.file }),
    }),
  );
  const starts = [start && from, ...found.map(({ at, post_id, file_id }) => `${at}_${post_id}_${file_id}`)];
  const parts = starts.slice(0, PARTS_A_PAGE).map((from, index) => {
    const to = starts[index + 1];
    return { ...(from && { from }), ...(to && { to }) };
  });
  return { parts, next: starts[PARTS_A_PAGE] };
}
