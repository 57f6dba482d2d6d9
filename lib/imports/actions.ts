"use server";

import { refresh } from "next/cache";
import { redirect } from "next/navigation";
import { unwrap } from "../db/result";
import { checkbox, idInput } from "../fields";
import { action } from "../guard/action";
import { discardImport } from "./queries";

export const startImport = action(
  { access: "posts:write", input: idInput.extend({ asDrafts: checkbox }) },
  async ({ db }, { id, asDrafts }) => {
    await unwrap(db.rpc("start_import", { p_id: id, p_as_drafts: asDrafts }));
    refresh();
  },
);

export const cancelImport = action({ access: "posts:write", input: idInput }, async (scope, { id }) => {
  await discardImport(scope, id);
  redirect(`/w/${scope.workspaceId}/posts/transfer`);
});
