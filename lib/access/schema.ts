import { z } from "zod";
import { id, line, version } from "../fields";
import { msg } from "../i18n/marks.mjs";

/** A built-in role's label, a product's role's name, or the id of a team's own. The database knows which exist. */
export const anyRole = z.string(msg("Choose a role.")).regex(/^[^\p{Cc}\p{Cs}]{1,63}$/u, msg("Choose a role."));

// A cell of the grid that is set to "No" sends a blank.
const permissions = z.preprocess(
  (value) => [value ?? []].flat().filter(Boolean),
  z.array(z.string().regex(/^[a-z_]{1,63}:[a-z_]{1,63}(:own)?$/, msg("That is not a permission."))).max(2000),
);

/** Without an id it makes a role. */
export const definitionSchema = z.object({
  id: id.optional(),
  version: version.optional(),
  name: line("Name", 50),
  permissions,
});

export const deletionSchema = z.object({ id, version, moveTo: anyRole.optional() });
