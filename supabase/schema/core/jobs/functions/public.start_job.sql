-- For an action. A job can write, so only someone who may write there starts one.
create or replace function public.start_job(p_name text, p_workspace_id uuid, p_data jsonb default '{}') returns void
language sql security definer set search_path = '' as $$
  select private.require_permission(p_workspace_id, coalesce((
    select name from private.permissions
    where name like '%:write' and p_workspace_id in (select private.workspaces_permitting(name)) limit 1), 'files:write'));
  select private.queue_job(p_name, p_workspace_id, p_data);
$$;
grant execute on function public.start_job(text, uuid, jsonb) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: a42e1001
