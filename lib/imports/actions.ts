"use server";

import { refresh } from "next/cache";
import { redirect } from "next/navigation";
import { unwrap } from "../db/result";
import { checkbox, idInput } from "../fields";
import { action } from "../guard/action";
import { discardImport } from "./queries";

/** Everything comes in as a draft, unless `publish` is asked for. */
export const startImport = action(
  { access: "posts:write", input: idInput.extend({ publish: checkbox, asDrafts: checkbox }) },
  async ({ db }, { id, publish, asDrafts }) => {
    await unwrap(db.rpc("start_import", { p_id: id, p_as_drafts: asDrafts || !publish }));
    refresh();
  },
);

export const cancelImport = action({ access: "posts:write", input: idInput }, async (scope, { id }) => {
  await discardImport(scope, id);
  redirect(`/w/${scope.workspaceId}/posts/transfer`);
});
