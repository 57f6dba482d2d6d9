// What the generator writes into a product's own files. Marking it here too means that it comes translated.
import { msg, term } from "../i18n/marks.mjs";

msg("Export comments");
msg("Optional.");
msg("{who} commented on {target}");
msg("{who} edited a comment on {target}");
msg("{who} removed a comment from {target}");
msg("{who} made a public link to {target}"); // feature:sharing
msg("{who} revoked a public link to {target}"); // feature:sharing
term(["Amount", "Description", "Email", "Notes", "Number", "Status"]);
