"use server";

import { refresh } from "next/cache";
import { redirect } from "next/navigation";
import { z } from "zod";
import { checkbox, id as rowId, tableName } from "../fields";
import { action } from "../guard/action";
import { msg } from "../i18n/marks.mjs";
import { markRead, muteKinds } from "./queries";
import { unsubscribe } from "./unsubscribe";
import { type Kind, KINDS, rowPathOf } from "./words";

const item = z.coerce.number<string>().pipe(z.int().positive());

export const markNotificationsRead = action(
  { access: "workspace:read", input: z.object({ item, older: checkbox }) },
  async (scope, { item, older }) => {
    await markRead(scope, item, older);
    refresh();
  },
);

export const openNotification = action(
  { access: "workspace:read", input: z.object({ item, table_name: tableName, row_id: rowId }) },
  async (scope, { item, ...row }) => {
    await markRead(scope, item);
    redirect(rowPathOf(scope.workspaceId, row));
  },
);

const wanted = z.object({ assignment: checkbox, comment: checkbox, form: checkbox, other: checkbox });

export const saveInboxMail = action({ access: "user", inTeam: true, input: wanted }, async (scope, kinds) => {
  await muteKinds(
    scope,
    (Object.keys(KINDS) as Kind[]).filter((kind) => !kinds[kind]),
  );
  refresh();
  return { message: msg("Your mail settings are saved.") };
});

export const stopInboxMail = action(
  { access: "public", input: z.object({ token: z.string().max(200) }) },
  async (_scope, { token }) => {
    await unsubscribe(token);
    return { message: msg("You will get no more mail about notifications. You can turn it on again in your inbox.") };
  },
);
