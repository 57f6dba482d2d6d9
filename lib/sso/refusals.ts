// Refusals that SQL puts together, as their readers get them. See lib/db/refusals.ts.
import { msg } from "../i18n/marks.mjs";

msg("This team requires single sign-on. Stop requiring it before you change to another provider.");
msg("This team requires single sign-on. Stop requiring it before you remove its last domain.");
msg("This team requires single sign-on. Stop requiring it before you remove the connection.");
