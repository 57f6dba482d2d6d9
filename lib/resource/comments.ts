// Shared code for `--comments`. Each resource has its own comments table, whose policies defer to the resource's.
import { z } from "zod";
import { id, version } from "../fields";
import { msg } from "../i18n/marks.mjs";
import { multiline } from "./fields";
import type { Named } from "./names";

/** Markdown. The table's check repeats the limit. */
export const commentBody = multiline("A comment", 20 * 1024).refine(
  (text) => text.trim(),
  msg("Write something first."),
);

export const editedComment = z.object({ id, version, body: commentBody });

export interface Comment {
  id: string;
  body: string;
  author_id: string | null;
  /** Null if they have left, or if the reader may not see the members. */
  author: Named | null;
  version: number;
  created_at: string;
}
