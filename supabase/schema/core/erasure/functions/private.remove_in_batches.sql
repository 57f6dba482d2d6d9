-- A trigger that lets a membership be deleted only once few rows point at it. Until then each attempt releases a batch
-- of them, and the first also ends the member's access. So every way of removing a member is bounded, a fork's too.
create or replace function private.remove_in_batches() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v_flag text := coalesce(current_setting('app.by_directory', true), '');
begin
  -- A workspace or an account that is being erased has its own batches.
  if not exists (
    select from public.workspaces w, public.users u
    where (w.id, u.id) = (old.workspace_id, old.user_id) and w.erasing_since is null and u.erasing_since is null
  ) or not private.release_member_rows(old.workspace_id, old.user_id, 500) then
    return old;
  elsif old.removed_at is null then
    update public.memberships set removed_at = now() where (workspace_id, user_id) = (old.workspace_id, old.user_id);
    -- They must not count as an owner, nor keep a role in use. The triggers before this one have allowed the removal.
    perform set_config('app.by_directory', 'on', true);
    update public.memberships set role = enum_first(role), defined_role = null where (workspace_id, user_id) = (old.workspace_id, old.user_id);
    perform set_config('app.by_directory', v_flag, true);
    perform private.queue_member_removal(old.workspace_id, old.user_id);
  end if;
  return null;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 7d50e3f9
