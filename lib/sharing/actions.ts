"use server";

// The table's own policies and permissions decide, so the guard asks only that the caller be a member.
import { refresh } from "next/cache";
import { z } from "zod";
import { id, line, tableName as table } from "../fields";
import { action } from "../guard/action";
import { appUrl } from "../security/origin";
import { linkPath } from "./addresses";
import { changeForm, FORM_CHANGES } from "./forms";
import { addLink, LINK_DAYS, revokeLink } from "./links";

const optional = <Schema extends z.ZodType>(schema: Schema) =>
  z.preprocess((value) => (typeof value === "string" && !value.trim() ? undefined : value), schema.optional());

const formChange = z.object({ table, version: z.coerce.number().pipe(z.int32()), change: z.enum(FORM_CHANGES) });

export const changePublicForm = action({ access: "workspace:read", input: formChange }, async (scope, input) => {
  await changeForm(scope, input.table, input.version, input.change);
  refresh();
});

const newLink = z.object({ table, id, label: optional(line("The note", 100)), days: optional(z.enum(LINK_DAYS)) });

export const shareRow = action(
  { access: "workspace:read", input: newLink },
  async (scope, { table, id, label, days }) => {
    const token = await addLink(scope, table, id, { label, seconds: days && Number(days) * 86_400 });
    refresh();
    return { reveal: [appUrl(linkPath(table, token))] };
  },
);

export const unshareRow = action(
  { access: "workspace:read", input: z.object({ table, row: id, id }) },
  async (scope, { table, row, id }) => {
    await revokeLink(scope, table, row, id);
    refresh();
  },
);
