// What confines a public form and a link, for ./mutants.ts.
import type { Rule } from "./mutants";

const CONFINED = ["lib/sharing/confinement", "supabase/tests/anon"];
const [LINKS, FORMS] = [["lib/sharing/link"], ["lib/sharing/receive"]];

export const SHARING_RULES: Rule[] = [
  ["private.set_sharing_rule", "v_column <> all (private.file_columns(p_table))", CONFINED, "false"],

  ["private.presented_form", "f.hash = private.outsider_hash()", CONFINED],
  ["private.presented_form", "f.is_on", CONFINED],
  ["private.presented_form", "w.suspended_at is null", CONFINED],
  ["private.add_form_row", "(name = any (v_listed)) is not true", CONFINED, "false"],
  ["private.add_form_row", "name = any (v_for_files)", CONFINED, "false"],
  ["private.attach_form_files", "reserved_by_hash = p_form.hash", CONFINED],
  ["private.attach_form_files", "(f.column = any (p_columns)) is not true", CONFINED, "false"],
  ["private.attach_form_files", "> p_quota", FORMS, "is null"],
  ["public.open_form", "(id, form_id) = (p_draft, f.id)", FORMS, "id = p_draft"],
  ["public.change_form", "f.version = p_version", FORMS],

  ["private.presented_link", "l.hash = private.outsider_hash()", CONFINED],
  ["private.presented_link", "w.suspended_at is null", CONFINED],
  ["private.presented_link", "l.expires_at > now()", CONFINED],
  ["private.show_link", "where id = $1 and", LINKS, "where"],
  ["private.show_link", "key = any (p_link.columns)", CONFINED],
  ["private.show_link", "v_shown -> held_in", LINKS, "v_row -> held_in"],
  ["private.show_link", "not p_stands", LINKS, "false"],
  ["public.linked_file", "(shown.id = linked_file.p_id)", LINKS],
  ["private.still_shared", "private.may_share(p_workspace_id, p_maker_id, p_table)", LINKS],
  ["private.presented_link", "l.row_id <> all (private.erasing_ids(l.row_table))", LINKS],
  ["private.readable_by", "'authenticated'", LINKS, "v_role"],
  ["private.member_holds", "u.suspended_at is null", LINKS],
  ["private.member_holds", "not w.requires_second_factor", LINKS],
  ["private.add_link", "p_reach <> 'update'", LINKS, "p_reach = 'none'"],
  ["private.revocable_links", "p_reach = 'update'", LINKS],
  ["private.revocable_links", "p_reach <> 'none'", ["supabase/tests/functions", "-t", "unshare_row"]],
  ["private.describe_links", "maker_id = auth.uid()", LINKS],
  ["private.end_lost_links", "l.row_id <> all (kept)", LINKS, "false"],
];
