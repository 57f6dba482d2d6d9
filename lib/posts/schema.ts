import { z } from "zod";
import { config } from "../config";
import { id, line, multiline, version } from "../fields";

export const title = line("Title", config.posts.titleMaxLength);
export const body = multiline("Body", config.posts.bodyMaxBytes);

export const postSchema = z.object({ title, body });
export const savePostSchema = postSchema.extend({ id, version, overwrite: z.literal("yes").optional() });
export const statusSchema = z.object({ id, status: z.enum(["draft", "published"]) });
export const versionSchema = z.object({ id, version });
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
