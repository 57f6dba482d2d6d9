"use server";

import { refresh } from "next/cache";
import { unwrap } from "../db/result";
import { id, idInput, noInput } from "../fields";
import { action } from "../guard/action";
import { removeFile } from "./queries";

/** Whoever may change a row may take its files away, which the row's own policies decide. */
export const deleteFile = action(
  { access: "workspace:read", input: idInput.extend({ row: id.optional() }) },
  async (scope, { id, row }) => {
    await removeFile(scope, id, row);
    refresh();
  },
);

export const removeAvatar = action({ access: "user", input: noInput }, async ({ db }) => {
  await unwrap(db.rpc("set_avatar"));
  refresh();
});
