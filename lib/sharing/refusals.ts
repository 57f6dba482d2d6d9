// Refusals that SQL puts together, as their readers get them. See lib/db/refusals.ts.
import { msg } from "../i18n/marks.mjs";

msg("These rows have no public form.");
msg("These rows have no public link.");
msg("This can have at most {max} links. Revoke one first.", {});
