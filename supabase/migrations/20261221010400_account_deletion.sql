-- The workspaces that deleting the caller's account would take with it ('goes'), and those that stand in its way.
create function public.account_deletion_plan() returns table (id uuid, name text, outcome text)
language sql stable security definer set search_path = '' as $$
  select w.id, w.name, case
    when w.suspended_at is not null then 'suspended'
    when private.lacks_provider(w, private.live_session()) then 'provider'
    when w.id not in (select private.workspaces_permitting('workspace:read')) then 'second_factor'
    when exists (select from public.memberships where workspace_id = w.id and user_id <> me) then 'needs_owner'
    else 'goes'
  end
  from private.require_user() me
  join public.memberships m on m.user_id = me and m.role = 'owner'
  join public.workspaces w on w.id = m.workspace_id
  where not exists (select from public.memberships where workspace_id = w.id and user_id <> me and role = 'owner')
    and (w.personal_user_id is null or w.suspended_at is not null)
  order by w.name collate "und-x-icu", w.id;
$$;
grant execute on function public.account_deletion_plan to authenticated;

-- Foreign keys do most of it. p_teams are the teams that the page said would go: if another would, nothing is deleted.
drop function public.delete_account;
create function public.delete_account(p_teams uuid[] default null) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := private.require_factor_change();
  v_email text;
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

  delete from public.workspaces where id in (select id from public.account_deletion_plan());
  delete from public.users where id = v_user_id returning email into v_email;
  delete from private.email_tokens where email = v_email;
  delete from public.invitations where email = v_email;
  -- The platform's log counts the deletion, and keeps nothing that says whose it was.
  insert into public.audit_events (action, details) values ('account.deleted', '{}');
  perform private.queue_mail('account_deleted', v_email);
end $$;
grant execute on function public.delete_account to authenticated;
