// What keeps a notification from the wrong person, for ./mutants.ts.
import type { Rule } from "./mutants";

const TESTS = ["lib/inbox"];

export const INBOX_RULES: Rule[] = [
  ["private.inbox_add", "user_id is distinct from auth.uid()", TESTS],
  ["public.inbox_notify", "private.reaches_row(rel.rel, inbox_notify.p_row_id, false)", TESTS],
  ["private.inbox_own", "i.user_id = auth.uid()", TESTS],
  ["private.inbox_own", "p_workspace_id in (select private.workspaces_permitting('workspace:read'))", TESTS],
  ["private.inbox_names", "STABLE", TESTS, "STABLE SECURITY DEFINER"],
  ["public.inbox_mark_read", "user_id = auth.uid()", TESTS],
  ["private.inbox_for_mail", "private.readable_by(p_workspace_id, p_user_id, row_table, ids)", TESTS, "ids"],
  ["private.inbox_for_mail", "private.member_holds(p_workspace_id, p_user_id, '{members:list}')", TESTS],
  ["private.inbox_for_mail", "read_at is null", TESTS],
  ["public.inbox_unsubscribe", "hash = p_hash", TESTS, "true limit 1"],
];
