-- Every change to who is in a team needs a recent sign-in, and refuses to act on what an old page showed.

-- People as their team last knew them, so that its log can still name them. A row goes with their account.
create table public.former_members (
  workspace_id uuid not null references public.workspaces on delete cascade,
  user_id uuid not null references public.users on delete cascade,
  email text not null,
  primary key (workspace_id, user_id)
);
create index on public.former_members (user_id);

alter table public.former_members enable row level security;
revoke all on public.former_members from anon, authenticated, service_role;
grant select on public.former_members to authenticated;

create policy "Admins see who used to be a member" on public.former_members for select to authenticated
  using (workspace_id in (select private.workspaces_permitting('audit:read')));

insert into public.former_members
select distinct e.workspace_id, u.id, u.email from public.audit_events e join public.users u on u.id = e.target_id
where e.action = 'member.removed' and not exists (select from public.memberships where workspace_id = e.workspace_id and user_id = u.id);

create function private.remember_member() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  if tg_op = 'INSERT' then
    delete from public.former_members where workspace_id = new.workspace_id and user_id = new.user_id;
  else
    -- Finds no row when the membership goes with its user or its workspace.
    insert into public.former_members select w.id, u.id, u.email from public.workspaces w, public.users u
    where w.id = old.workspace_id and u.id = old.user_id on conflict do nothing;
  end if;
  return null;
end $$;
create trigger remember after insert or delete on public.memberships for each row execute function private.remember_member();

-- p_seen is the role that the page showed, if it says.
create function private.require_member_change(p_workspace_id uuid, p_user_id uuid, p_seen public.workspace_role) returns void
language plpgsql set search_path = '' as $$
begin
  perform private.lock_team(p_workspace_id);
  perform private.require_permission(p_workspace_id, 'members:manage');
  perform private.require_rank(p_workspace_id, private.role_of(p_workspace_id, p_user_id));
  perform private.require_recent_auth();
  if private.role_of(p_workspace_id, p_user_id) <> p_seen then
    perform private.refuse(409, format('Their role was changed to %s after you opened this page. Reload, then decide again.',
      private.role_of(p_workspace_id, p_user_id)));
  end if;
end $$;

drop function public.set_role;
create function public.set_role(
  p_workspace_id uuid, p_user_id uuid, p_role public.workspace_role, p_seen public.workspace_role default null
) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_member_change(p_workspace_id, p_user_id, p_seen);
  perform private.require_rank(p_workspace_id, p_role);
  update public.memberships set role = p_role where workspace_id = p_workspace_id and user_id = p_user_id and role <> p_role;
end $$;
grant execute on function public.set_role to authenticated;

drop function public.remove_member;
create function public.remove_member(p_workspace_id uuid, p_user_id uuid, p_seen public.workspace_role default null) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_member_change(p_workspace_id, p_user_id, p_seen);
  delete from public.memberships where workspace_id = p_workspace_id and user_id = p_user_id;
end $$;
grant execute on function public.remove_member to authenticated;

drop function public.transfer_ownership;
create function public.transfer_ownership(p_workspace_id uuid, p_user_id uuid, p_seen public.workspace_role default null) returns void
language sql set search_path = '' as $$
  select public.set_role(p_workspace_id, p_user_id, 'owner', p_seen);
  select public.set_role(p_workspace_id, auth.uid(), 'admin');
$$;
grant execute on function public.transfer_ownership to authenticated;

-- Inviting an address again replaces its invitation, and the earlier link stops working.
create or replace function public.invite_member(p_workspace_id uuid, p_email text, p_role public.workspace_role, p_seconds integer)
returns void language plpgsql security definer set search_path = '' as $$
declare
  v_id uuid;
begin
  perform private.lock_team(p_workspace_id);
  perform private.require_permission(p_workspace_id, 'members:manage');
  perform private.require_rank(p_workspace_id,
    greatest(p_role, (select role from public.invitations where workspace_id = p_workspace_id and email = p_email)));
  perform private.require_recent_auth();
  if private.role_of(p_workspace_id, (select id from public.users where email = p_email)) is not null then
    perform private.refuse(409, 'That person is already a member.');
  end if;

  delete from public.invitations where workspace_id = p_workspace_id and email = p_email;
  insert into public.invitations (workspace_id, email, role, invited_by, expires_at)
  values (p_workspace_id, p_email, p_role, auth.uid(), now() + make_interval(secs => p_seconds)) returning id into v_id;
  perform private.audit_workspace(p_workspace_id, 'invitation.sent', v_id, jsonb_build_object('role', p_role));
  perform private.queue_mail('invitation', p_email, jsonb_build_object('id', v_id));
end $$;

create function private.open_invitation(p_workspace_id uuid, p_id uuid) returns public.invitations
language plpgsql set search_path = '' as $$
declare
  v public.invitations;
begin
  perform private.lock_team(p_workspace_id);
  perform private.require_permission(p_workspace_id, 'members:manage');
  select * into v from public.invitations where workspace_id = p_workspace_id and id = p_id;
  if not found then
    perform private.refuse(409, 'This invitation was accepted, withdrawn or sent again after you opened this page. Reload to see which.');
  end if;
  perform private.require_rank(p_workspace_id, v.role);
  return v;
end $$;

create or replace function public.withdraw_invitation(p_workspace_id uuid, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.open_invitation(p_workspace_id, p_id);
  delete from public.invitations where id = p_id;
  perform private.audit_workspace(p_workspace_id, 'invitation.withdrawn', p_id);
end $$;

create function public.resend_invitation(p_workspace_id uuid, p_id uuid, p_seconds integer) returns void
language sql security definer set search_path = '' as $$
  select public.invite_member(workspace_id, email, role, p_seconds) from private.open_invitation(p_workspace_id, p_id);
$$;
grant execute on function public.resend_invitation to authenticated;

create or replace function public.require_second_factor(p_workspace_id uuid, p_required boolean) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.lock_team(p_workspace_id);
  perform private.require_permission(p_workspace_id, 'workspace:update');
  perform private.require_recent_auth();
  if p_required and (private.team_session()).assurance < 2 then
    if private.has_factor(auth.uid()) then
      perform private.ask_for_factor();
    end if;
    perform private.refuse(409, 'Set up a second factor for yourself first, or this would shut you out.');
  end if;
  update public.workspaces set requires_second_factor = p_required where id = p_workspace_id and requires_second_factor <> p_required;
  if found then
    perform private.audit_workspace(p_workspace_id, 'workspace.second_factor_changed', p_workspace_id, jsonb_build_object('required', p_required));
  end if;
end $$;
