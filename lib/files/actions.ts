"use server";

import { refresh } from "next/cache";
import { unwrap } from "../db/result";
import { idInput, noInput } from "../fields";
import { action } from "../guard/action";
import { removeFile } from "./queries";

export const deleteFile = action({ access: "posts:write", input: idInput }, async (scope, { id }) => {
  await removeFile(scope, id);
  refresh();
});

export const removeAvatar = action({ access: "user", input: noInput }, async ({ db }) => {
  await unwrap(db.rpc("set_avatar"));
  refresh();
});
