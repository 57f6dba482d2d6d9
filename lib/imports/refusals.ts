// Messages that SQL and the reader of files put together, as their readers get them. See lib/db/refusals.ts.
import { msg } from "../i18n/marks.mjs";

msg("This import was already started, as drafts. Reload to see it.");
msg("This import was already started, and not as drafts. Reload to see it.");

// A problem's place in a file, as reading/post.mjs puts it together.
msg("{file}, row {count}", {});
msg("{file}, post {count}", {});
msg("{file}, item {count}", {});
