-- Ends a person's membership, with its keys, and their invitations and sessions here. Their account and their work stay.
-- The trigger on memberships refuses this for the last owner.
create or replace function private.scim_end_access(p_workspace_id uuid, p_user_id uuid) returns void
language plpgsql set search_path = '' as $$
declare
  v_flag text := coalesce(current_setting('app.by_directory', true), '');
begin
  perform set_config('app.by_directory', 'on', true);
  delete from public.memberships where workspace_id = p_workspace_id and user_id = p_user_id;
  delete from public.invitations where workspace_id = p_workspace_id and email = (select email from public.users where id = p_user_id);
  delete from public.sessions where only_workspace_id = p_workspace_id and user_id = p_user_id;
  update public.sessions set vouched = vouched - p_workspace_id::text where user_id = p_user_id;
  perform set_config('app.by_directory', v_flag, true);
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: c5bc9fcc
