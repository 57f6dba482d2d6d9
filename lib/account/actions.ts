"use server";

import { refresh } from "next/cache";
import { z } from "zod";
import { personName } from "../auth/schema";
import { action } from "../guard/action";
import { updateName } from "./queries";

export const changeName = action({ access: "user", input: z.object({ name: personName }) }, async (scope, { name }) => {
  await updateName(scope, name);
  refresh();
  return { message: "Your name is saved." };
});
