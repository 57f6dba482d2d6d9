"use server";

import { z } from "zod";
import { FEATURES } from "../features";
import { id, line, tableName } from "../fields";
import { action } from "../guard/action";
import { inWorkspace } from "../guard/reach";
import { listChoices } from "./choices";
import { parentIn } from "./names";

const input = z.object({
  from: tableName,
  within: id.optional(),
  q: line("Search", 200),
});

/** A picker's search. The database checks that the caller may read the table, and finds only what they may. */
export const searchChoices = action({ access: "user", inTeam: true, input }, async (scope, { from, within, q }) => ({
  data: await listChoices(
    within ? inWorkspace(scope, within) : scope,
    { from, workspace: within, parent: parentIn(FEATURES, from) },
    { q },
  ),
}));
