-- A trigger that keeps a role which the provider or a group still gives, and ranks people's groups again when one changes.
create or replace function private.sso_follow_role() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v_flag text := coalesce(current_setting('app.by_directory', true), '');
begin
  if tg_op = 'UPDATE' then
    perform private.scim_mark_stale(id) from private.scim_groups where role = old.id;
    perform private.scim_apply_roles(workspace_id) from private.scim_groups where role = old.id group by workspace_id;
    perform set_config('app.by_directory', v_flag, true);
  -- The join finds nothing while the team is being deleted.
  elsif exists (
    select from public.workspaces w join (
      select workspace_id from private.sso_connections where default_role = old.id
      union all select workspace_id from private.scim_groups where role = old.id
      union all select workspace_id from private.scim_users where role = old.id and active) giving on w.id = workspace_id
  ) then
    perform private.refuse(409, format(
      'Single sign-on or a directory group gives the role “%s”. An owner must choose another there first.', old.name));
  end if;
  return null;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 22f50176
