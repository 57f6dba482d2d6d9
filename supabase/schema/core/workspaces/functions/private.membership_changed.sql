-- A trigger that audits each change of membership, and refuses one that leaves a team with no
-- owner. A change that a team's directory makes is recorded with no actor.
create or replace function private.membership_changed() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v_row public.memberships := coalesce(new, old);
  v_workspace public.workspaces;
begin
  -- The lock makes the second of two owners who leave at once see that the first has gone.
  select * into v_workspace from public.workspaces where id = v_row.workspace_id for no key update;
  if not found or v_workspace.erasing_since is not null or v_workspace.personal_user_id = v_row.user_id then
    return null;
  elsif new.role = 'owner' and exists (select from public.users where id = new.user_id and erasing_since is not null) then
    perform private.refuse(409, 'That account has been deleted.');
  elsif old.role = 'owner' and not exists (select from public.memberships where workspace_id = v_row.workspace_id and role = 'owner') then
    perform private.refuse(409, format('"%s" needs an owner. Make another member its owner, or delete it.', v_workspace.name));
  elsif old.removed_at is not null then
    return null;
  end if;
  perform private.audit_workspace(v_row.workspace_id,
    case when tg_op = 'INSERT' then 'member.added' when tg_op = 'DELETE' or new.removed_at is not null then 'member.removed' else 'member.role_changed' end,
    v_row.user_id, jsonb_build_object('role', private.role_name(coalesce(v_row.defined_role, v_row.role::text))),
    case when current_setting('app.by_directory', true) is distinct from 'on' then coalesce(auth.uid(), v_row.user_id) end);
  return null;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 26f9d397
