-- Closes a workspace for good, and erases it if it is small. Says whether rows are left for private.queue_erasure().
create or replace function private.begin_erasure(p_workspace_id uuid) returns boolean
language plpgsql set search_path = '' as $$
begin
  update public.workspaces set erasing_since = now(), suspended_at = now() where id = p_workspace_id;
  if private.erase_batch('public.workspaces', p_workspace_id, 200) <> 'few' then
    return true;
  end if;
  -- A personal workspace goes with its user's row, since that user's own rows may hold its files.
  delete from public.workspaces where id = p_workspace_id and personal_user_id is null;
  return false;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: bfc4317f
