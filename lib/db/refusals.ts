// `npm run translate` takes each `%s` of a refusal in SQL to be someone's own text. These are the core's refusals whose
// blanks hold something else. Nothing runs this file: naming the blanks here is what has them translated.
import { msg } from "../i18n/marks.mjs";

msg("You need the {role} role yourself to give it or take it away.", {});
msg(
  "The role “{role}” has the {permission} permission and you do not, so you cannot give it, change it or take it away.",
  {},
);
msg("Their role was changed to {role} after you opened this page. Reload, then decide again.", {});
msg("A team can have at most {max} roles of its own.", {});
msg("A workspace can have at most {max} endpoints.", {});
msg("This workspace can store at most {size}. Delete some files first.", {});
msg("The {label} plan allows {count} {things}.", {});
msg("The {label} plan allows {size} of files.", {});
msg("The {label} plan does not include {label2}.", {});
msg("That account is already suspended, or is your own, or no longer exists.");
msg("That account is already restored, or is your own, or no longer exists.");
msg("That workspace is already suspended, or no longer exists.");
msg("That workspace is already restored, or no longer exists.");
msg("Upgrade to add more.");
msg("Upgrade to use it.");
