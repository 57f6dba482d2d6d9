import { z } from "zod";
import { config } from "../config";
import { id, line, multiline, seenInput, version } from "../fields";
import { msg } from "../i18n/marks.mjs";
import { tickedRows } from "../resource/input";

export const title = line("Title", config.posts.titleMaxLength);
export const body = multiline("Body", config.posts.bodyMaxBytes).describe(
  `Markdown, at most ${config.posts.bodyMaxBytes / 1024} KB.`,
);

export const postSchema = z.object({ title, body });
const live = z.enum(["draft", "published"]);

// `version`, `current` and `seen` say what the page showed, so that an old tab does not act on something else.
export const savePostSchema = postSchema.extend({
  id,
  version,
  seen: live.optional(),
  overwrite: z.literal("yes").optional(),
});
export const statusSchema = seenInput.extend({ status: live });
const DAY_HINT = msg("Enter a day from 1900 on, as 2026-12-31.");
// Somewhere it is already tomorrow.
const isPast = (day: string) => Date.parse(day) < Date.now() + 14 * 3_600_000;
export const dateSchema = z.object({
  id,
  date: z.preprocess(
    (day) => day || null,
    z.iso
      .date(DAY_HINT)
      .refine((day) => day >= "1900", DAY_HINT)
      .refine(isPast, msg("A post cannot be scheduled, so its date cannot be ahead."))
      .nullable(),
  ),
});
export const versionSchema = z.object({ id, version, current: version.optional() });
export const severalSchema = tickedRows.extend({ change: z.enum(["publish", "unpublish", "trash", "restore"]) });
export const previewSchema = z.object({ body });

export type PostStatus = "draft" | "published" | "trashed";
export type PostInput = z.infer<typeof postSchema>;

/** The list's query string. A value that makes no sense is dropped. */
export const postFilterSchema = z.object({
  q: z
    .string()
    .transform((text) => text.replace(/\p{Cc}/gu, " ").trim())
    .optional()
    .catch(undefined),
  status: z.enum(["draft", "published", "trashed"]).optional().catch(undefined),
  sort: z.enum(["updated", "created", "title"]).optional().catch(undefined),
  cursor: z.string().optional().catch(undefined),
});

export type PostFilter = z.infer<typeof postFilterSchema>;
