// A secret goes in the query, as `token`, because that is what logs, traces and robots.txt leave out.
import { z } from "zod";

const folderOf = (table: string) => table.replaceAll("_", "-");

export const formPath = (table: string, token: string) => `/form/${folderOf(table)}?${new URLSearchParams({ token })}`;

export const linkPath = (table: string, token: string) =>
  `/shared/${folderOf(table)}?${new URLSearchParams({ token })}`;

/** Where a member turns a form on and off. */
export const formSettingsPath = (workspaceId: string, table: string) =>
  `/w/${workspaceId}/public-form/${folderOf(table)}`;

/** The query of a route that an outsider calls. */
export const withToken = z.object({ token: z.string().max(200) });
