"use server";

import { refresh } from "next/cache";
import { unwrap } from "../db/result";
import { idInput } from "../fields";
import { action } from "../guard/action";

export const startImport = action({ access: "posts:write", input: idInput }, async ({ db }, { id }) => {
  await unwrap(db.rpc("start_import", { p_id: id }));
  refresh();
});
