-- Deletes every row that belongs to the user, or to a workspace that goes with them. Their address is free at once.
create or replace function public.delete_account(p_teams uuid[] default null) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := private.require_factor_change();
  v_email text;
  v_workspaces uuid[];
begin
  perform from public.workspaces where id in (select workspace_id from public.memberships where user_id = v_user_id)
  order by id for no key update;
  perform private.refuse(409, format(case outcome
    when 'suspended' then '"%s" is suspended, so it cannot be deleted or handed over. Ask support to restore it first.'
    when 'second_factor' then '"%s" requires a second factor. Set one up, then delete the team or hand it over.'
    when 'provider' then '"%s" requires single sign-on. Open it that way, then delete the team or hand it over.'
    when 'needs_owner' then '"%s" needs an owner. Make another member its owner, or delete it.'
    else 'You are now alone in "%s", so it would be deleted too. Reload to see what goes.'
  end, name))
  from public.account_deletion_plan() where outcome <> 'goes' or id <> all (p_teams);

  v_workspaces := array(select id from public.account_deletion_plan() union select id from public.workspaces where personal_user_id = v_user_id);
  update public.users set erasing_since = now(), suspended_at = now() where id = v_user_id returning email into v_email;
  v_workspaces := array(select id from unnest(v_workspaces) id where private.begin_erasure(id));
  if private.erase_batch('public.users', v_user_id, 200) = 'few' and v_workspaces = '{}' then
    delete from public.users where id = v_user_id;
  else
    update public.users set email = id || '@deleted.invalid', name = 'Deleted account', avatar_id = null, is_admin = false where id = v_user_id;
    -- A membership stays while many rows are assigned to it, and must not count as a team's last owner.
    update public.memberships set role = enum_first(role) where user_id = v_user_id and role = 'owner';
    perform private.queue_erasure(v_workspaces, v_user_id);
  end if;
  -- A link that undoes another account's move away from this address stays.
  delete from private.email_tokens where email = v_email and user_id is null;
  delete from public.invitations where email = v_email;
  -- The platform's log counts the deletion, and keeps nothing that says whose it was.
  insert into public.audit_events (action, details) values ('account.deleted', '{}');
  perform private.queue_mail('account_deleted', v_email);
end $$;
grant execute on function public.delete_account(uuid[]) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 15b27ec4
