-- Their triggers go with them.
drop function private.drop_links, private.queue_link_check, private.attribute_to_form cascade;
drop function public.row_links, public.share_row, public.unshare_row, public.linked_file, public.open_link,
  public.form_settings, public.change_form, public.open_form, public.keep_form_draft, public.reserve_form_blob, public.send_form,
  private.outsider_hash, private.shared_name, private.sharing_rule, private.file_columns, private.set_sharing_rule,
  private.allow_link, private.rename_shared_column, private.updating_permissions, private.audit_link, private.linkable_table,
  private.reach_of, private.revocable_links, private.describe_links, private.add_link, private.revoke_link, private.may_share,
  private.still_shared, private.end_lost_links, private.presented_link, private.show_link, private.allow_form,
  private.managed_form_table, private.presented_form, private.attach_form_files, private.add_form_row, private.report_full_form;
revoke execute on function private.readable_by from anon;
select graphile_worker.complete_jobs(array_agg(id)) from graphile_worker.jobs where task_identifier in ('tidy_sharing', 'end_lost_links');
