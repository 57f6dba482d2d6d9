-- An invitation also reaches someone who did not come by its link, and its link still leads somewhere once it is used.

-- An invitation is good while its sender could still send it.
create view private.good_invitations with (security_invoker) as
select i.*, w.name as workspace, sender.email as sender from public.invitations i
join public.workspaces w on w.id = i.workspace_id and w.suspended_at is null
join public.users sender on sender.id = i.invited_by and sender.suspended_at is null
join private.permissions p on p.name = 'members:manage'
where i.expires_at > now() and private.role_of(w.id, i.invited_by) >= greatest(i.role, p.least_role);

create or replace function public.peek_invitation(p_token_hash text)
returns table (id uuid, email text, role public.workspace_role, workspace text, has_account boolean)
language sql stable security definer set search_path = '' as $$
  select i.id, i.email, i.role, i.workspace, exists (select from public.users where email = i.email)
  from private.invitation_tokens t join private.good_invitations i on i.id = t.invitation_id where t.hash = p_token_hash;
$$;

-- An account's address was proved by a mailed link or by its provider, so this needs no token.
create function public.answer_invitation(p_id uuid, p_accept boolean) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_email text := (select email from public.users where id = private.require_user());
  v public.invitations;
begin
  perform private.lock_team(workspace_id) from public.invitations where id = p_id and email = v_email;
  delete from public.invitations where id = (select id from private.good_invitations where id = p_id and email = v_email) returning * into v;
  if not found then
    perform private.refuse(410, 'This invitation has expired, or was withdrawn or used. Ask for a new one.');
  elsif p_accept then
    insert into public.memberships (workspace_id, user_id, role) values (v.workspace_id, auth.uid(), v.role) on conflict do nothing;
  else
    -- They are no member, so the team's log gets neither their id nor their network address.
    insert into public.audit_events (workspace_id, action, target_id, details) values (v.workspace_id, 'invitation.declined', p_id, '{}');
  end if;
  return v.workspace_id;
end $$;
grant execute on function public.answer_invitation to authenticated;

-- These open nothing. They say which team a link was for.
create table private.past_invitation_tokens (
  hash text primary key,
  workspace_id uuid not null references public.workspaces on delete cascade
);
create index on private.past_invitation_tokens (workspace_id);
alter table private.past_invitation_tokens enable row level security;

create function private.remember_invitation() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  insert into private.past_invitation_tokens select t.hash, w.id from private.invitation_tokens t, public.workspaces w
  where t.invitation_id = old.id and w.id = old.workspace_id;
  return old;
end $$;
create trigger remember before delete on public.invitations for each row execute function private.remember_invitation();

create function public.team_of_past_invitation(p_token_hash text) returns uuid
language sql stable security definer set search_path = ''
return (select workspace_id from private.past_invitation_tokens where hash = p_token_hash);
grant execute on function public.team_of_past_invitation to service_role;
