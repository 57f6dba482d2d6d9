create table public.invitations (
  id uuid primary key default gen_random_uuid(),
  workspace_id uuid not null references public.workspaces on delete cascade,
  email text not null check (email = lower(btrim(email)) and length(email) <= 254),
  role public.workspace_role not null,
  invited_by uuid not null,
  created_at timestamptz not null default now(),
  expires_at timestamptz not null,
  unique (workspace_id, email),
  -- An invitation is its sender's word, and goes when they do.
  foreign key (workspace_id, invited_by) references public.memberships on delete cascade
);
create index on public.invitations (email);

alter table public.invitations enable row level security;
revoke all on public.invitations from anon, authenticated, service_role;
grant select on public.invitations to authenticated;

create policy "Admins see who is invited" on public.invitations for select to authenticated
  using (workspace_id in (select private.workspaces_permitting('members:manage')));

create table private.invitation_tokens (
  hash text primary key,
  invitation_id uuid not null references public.invitations on delete cascade
);
create index on private.invitation_tokens (invitation_id);
alter table private.invitation_tokens enable row level security;

-- Inviting an address again is how to resend: the earlier link stops working.
create function public.invite_member(p_workspace_id uuid, p_email text, p_role public.workspace_role, p_seconds integer)
returns void language plpgsql security definer set search_path = '' as $$
declare
  v_id uuid;
begin
  perform private.lock_team(p_workspace_id);
  perform private.require_permission(p_workspace_id, 'members:manage');
  perform private.require_rank(p_workspace_id, p_role);
  if p_role = 'owner' then
    perform private.require_recent_auth();
  end if;
  if private.role_of(p_workspace_id, (select id from public.users where email = p_email)) is not null then
    perform private.refuse(409, 'That person is already a member.');
  end if;

  delete from public.invitations where workspace_id = p_workspace_id and email = p_email;
  insert into public.invitations (workspace_id, email, role, invited_by, expires_at)
  values (p_workspace_id, p_email, p_role, auth.uid(), now() + make_interval(secs => p_seconds)) returning id into v_id;
  perform private.audit_workspace(p_workspace_id, 'invitation.sent', v_id, jsonb_build_object('role', p_role));
  perform private.queue_mail('invitation', p_email, jsonb_build_object('id', v_id));
end $$;
grant execute on function public.invite_member to authenticated;

create function public.withdraw_invitation(p_workspace_id uuid, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_permission(p_workspace_id, 'members:manage');
  delete from public.invitations where workspace_id = p_workspace_id and id = p_id;
  if found then
    perform private.audit_workspace(p_workspace_id, 'invitation.withdrawn', p_id);
  end if;
end $$;
grant execute on function public.withdraw_invitation to authenticated;

-- An invitation is good while its sender could still send it.
create function public.peek_invitation(p_token_hash text)
returns table (id uuid, email text, role public.workspace_role, workspace text, has_account boolean)
language sql stable security definer set search_path = '' as $$
  select i.id, i.email, i.role, w.name, exists (select from public.users where email = i.email)
  from private.invitation_tokens t
  join public.invitations i on i.id = t.invitation_id and i.expires_at > now()
  join public.workspaces w on w.id = i.workspace_id and w.suspended_at is null
  join public.users sender on sender.id = i.invited_by and sender.suspended_at is null
  join private.permissions p on p.name = 'members:manage'
  where t.hash = p_token_hash and private.role_of(w.id, i.invited_by) >= greatest(i.role, p.least_role);
$$;
grant execute on function public.peek_invitation to service_role;

create function private.spend_invitation(p_token_hash text) returns public.invitations
language plpgsql set search_path = '' as $$
declare
  v public.invitations;
begin
  -- The team first, as every other change to it does, or two could each wait for the other.
  perform private.lock_team(workspace_id) from public.invitations where id = (select id from public.peek_invitation(p_token_hash));
  delete from public.invitations where id = (select id from public.peek_invitation(p_token_hash)) returning * into v;
  if not found then
    perform private.refuse(410, 'This invitation has expired, or was withdrawn or used. Ask for a new one.');
  end if;
  return v;
end $$;

create function public.accept_invitation(p_token_hash text) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := private.require_user();
  v public.invitations := private.spend_invitation(p_token_hash);
begin
  if v.email <> (select email from public.users where id = v_user_id) then
    perform private.refuse(403, 'This invitation is for another address.');
  end if;
  insert into public.memberships (workspace_id, user_id, role) values (v.workspace_id, v_user_id, v.role) on conflict do nothing;
  return v.workspace_id;
end $$;
grant execute on function public.accept_invitation to authenticated;

-- The invitation's link proves the address, as a sign-up link would.
create function public.sign_up_by_invitation(p_token_hash text, p_name text, p_password_hash text)
returns table (user_id uuid, workspace_id uuid)
language plpgsql security definer set search_path = '' as $$
declare
  v public.invitations := private.spend_invitation(p_token_hash);
  v_user_id uuid := private.create_user(v.email, p_name);
begin
  insert into private.passwords values (v_user_id, p_password_hash);
  insert into public.memberships (workspace_id, user_id, role) values (v.workspace_id, v_user_id, v.role);
  return query select v_user_id, v.workspace_id;
end $$;
grant execute on function public.sign_up_by_invitation to service_role;
