-- Records an uploaded file in a workspace where the caller may write something, within its quota.
create or replace function public.attach_file(p_id uuid, p_workspace_id uuid, p_name text, p_type text, p_size integer, p_quota bigint)
returns void language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_permission(p_workspace_id, coalesce((
    select name from private.all_permissions
    where name ~ ':(write|create|update)(:own)?$' and p_workspace_id in (select private.workspaces_permitting(name)) limit 1), 'files:write'));
  perform private.claim_blob(p_id);
  insert into public.files (id, workspace_id, author_id, name, type, size) values (p_id, p_workspace_id, auth.uid(), p_name, p_type, p_size);
  -- Where there are plans, the plan's limit stands in for this quota.
  if private.add_usage(p_workspace_id, 'storage', 0) > p_quota and (private.plan_of(p_workspace_id)).id is null then
    perform private.refuse(413, format('This workspace can store at most %s. Delete some files first.', pg_size_pretty(p_quota)));
  end if;
end $$;
grant execute on function public.attach_file(uuid, uuid, text, text, integer, bigint) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 5b993598
