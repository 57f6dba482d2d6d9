"use server";

import { z } from "zod";
import { id, line } from "../fields";
import { action } from "../guard/action";
import { listChoices } from "./choices";

const input = z.object({
  from: z.string().regex(/^[a-z][a-z\d_]{0,62}$/),
  within: id.optional(),
  q: line("Search", 200),
});

/** A picker's search. It needs the table's own `:read` permission, which the database checks. */
export const searchChoices = action({ access: "user", inTeam: true, input }, async (scope, { from, within, q }) => ({
  data: await listChoices(scope, { from, workspace: within }, { q }),
}));
