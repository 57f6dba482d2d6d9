"use server";

import { refresh } from "next/cache";
import { z } from "zod";
import { id, idInput, version } from "../../fields";
import { action } from "../../guard/action";
import { discardImport, queueImport } from "./queries";
import { settingsSchema, settingsText } from "./schema";

// The permission depends on the import's table, so the database checks it, as it does that the import is the caller's.

/** `start` has the settings that the preview showed. If the form now has others, they are checked and nothing is imported. */
export const submitRowImport = action(
  { access: "workspace:read", input: settingsSchema.extend({ id, version, start: z.string().optional() }) },
  async (scope, { id, version, start, ...settings }) => {
    await queueImport(scope, id, version, start === settingsText(settings) ? undefined : settings);
    refresh();
  },
);

export const discardRowImport = action({ access: "workspace:read", input: idInput }, async (scope, { id }) => {
  await discardImport(scope, id);
  refresh();
});
