-- A trigger that audits a change to a post, under the verb that fits it.
create or replace function private.audit_post() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v_post public.posts := coalesce(new, old);
  v_verb text := case
    when tg_op = 'INSERT' then 'created'
    when tg_op = 'DELETE' then 'purged'
    when new.status = old.status then case when (new.version, new.publication_date) is distinct from (old.version, old.publication_date) then 'updated' end
    when new.status = 'trashed' then 'deleted'
    when old.status = 'trashed' then 'restored'
    when new.status = 'published' then 'published'
    else 'unpublished'
  end;
begin
  -- An import writes one entry for all of its posts.
  if v_verb is not null and current_setting('app.importing', true) is distinct from 'on' then
    perform private.audit_workspace(v_post.workspace_id, 'post.' || v_verb, v_post.id);
  end if;
  return null;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 7eacb548
