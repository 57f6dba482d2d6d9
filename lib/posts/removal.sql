drop function public.search_post_page, private.page_of_posts, private.post_matches,
  public.search_posts, public.published_post, public.files_of_posts, public.export_parts, public.stage_import, public.start_import,
  public.import_progress, public.discard_import, private.release_import_files, private.own_import,
  private.may_change_post, private.prepare_post, private.audit_post,
  private.adopt_files, private.count_trashing, private.refuse_change_in_trash, private.shows_file(retired.posts, uuid);
select graphile_worker.complete_jobs(array_agg(id)) from graphile_worker.jobs where task_identifier in ('purge_trash', 'import_posts');
