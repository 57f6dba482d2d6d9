insert into private.permissions values
  ('workspace:update', 'admin'), ('members:manage', 'admin'), ('workspace:delete', 'owner'), ('billing:manage', 'owner');

grant update (name) on public.workspaces to authenticated;
create policy "Admins rename their workspaces" on public.workspaces for update to authenticated
  using (id in (select private.workspaces_permitting('workspace:update')));

create function private.audit_rename() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  perform private.audit_workspace(new.id, 'workspace.renamed', new.id);
  return null;
end $$;
create trigger audit after update of name on public.workspaces for each row execute function private.audit_rename();

-- Holds for every way of losing an owner, an account's deletion included.
create function private.membership_changed() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v_row public.memberships := coalesce(new, old);
  v_workspace public.workspaces;
begin
  -- The lock makes the second of two owners who leave at once see that the first has gone.
  select * into v_workspace from public.workspaces where id = v_row.workspace_id for no key update;
  if not found or v_workspace.personal_user_id = v_row.user_id then
    return null;
  elsif old.role = 'owner' and not exists (select from public.memberships where workspace_id = v_row.workspace_id and role = 'owner') then
    perform private.refuse(409, format('"%s" needs an owner. Make another member its owner, or delete it.', v_workspace.name));
  end if;
  perform private.audit_workspace(v_row.workspace_id,
    case tg_op when 'INSERT' then 'member.added' when 'UPDATE' then 'member.role_changed' else 'member.removed' end,
    v_row.user_id, jsonb_build_object('role', v_row.role), coalesce(auth.uid(), v_row.user_id));
  return null;
end $$;
create trigger changed after insert or update or delete on public.memberships
  for each row execute function private.membership_changed();

-- Makes changes to a team wait for each other, so each is judged on the roles that the last one left.
create function private.lock_team(p_workspace_id uuid) returns void
language plpgsql set search_path = '' as $$
begin
  perform from public.workspaces where id = p_workspace_id and personal_user_id is null for no key update;
  if not found and exists (select from public.workspaces where id = p_workspace_id and personal_user_id = auth.uid()) then
    perform private.refuse(409, 'A personal workspace is yours alone, and lasts as long as your account.');
  end if;
end $$;

create function private.role_of(p_workspace_id uuid, p_user_id uuid) returns public.workspace_role
language sql stable set search_path = ''
return (select role from public.memberships where workspace_id = p_workspace_id and user_id = p_user_id);

create function private.require_rank(p_workspace_id uuid, p_role public.workspace_role) returns void
language plpgsql stable set search_path = '' as $$
begin
  if p_role is null then
    perform private.refuse(404, 'That member was not found.');
  elsif p_role > private.role_of(p_workspace_id, auth.uid()) then
    perform private.refuse(403, format('You need the %s role yourself to give it or take it away.', p_role));
  end if;
end $$;

create function public.create_workspace(p_name text) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := private.require_user();
  v_id uuid;
begin
  insert into public.workspaces (name) values (p_name) returning id into v_id;
  perform private.audit_workspace(v_id, 'workspace.created', v_id);
  insert into public.memberships (workspace_id, user_id, role) values (v_id, v_user_id, 'owner');
  return v_id;
end $$;
grant execute on function public.create_workspace to authenticated;

create function public.require_second_factor(p_workspace_id uuid, p_required boolean) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.lock_team(p_workspace_id);
  perform private.require_permission(p_workspace_id, 'workspace:update');
  perform private.require_recent_auth();
  if p_required and (private.live_session()).assurance < 2 then
    perform private.refuse(409, 'Set up a second factor for yourself first, or this would shut you out.');
  end if;
  update public.workspaces set requires_second_factor = p_required where id = p_workspace_id;
  perform private.audit_workspace(p_workspace_id, 'workspace.second_factor_changed', p_workspace_id, jsonb_build_object('required', p_required));
end $$;
grant execute on function public.require_second_factor to authenticated;

create function public.delete_workspace(p_workspace_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.lock_team(p_workspace_id);
  perform private.require_permission(p_workspace_id, 'workspace:delete');
  perform private.require_recent_auth();
  delete from public.workspaces where id = p_workspace_id;
  perform private.audit_user(auth.uid(), 'workspace.deleted', jsonb_build_object('workspace', p_workspace_id));
end $$;
grant execute on function public.delete_workspace to authenticated;

-- Needs no permission, so that a member whom the workspace shuts out can still leave it.
create function public.leave_workspace(p_workspace_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := private.require_user();
begin
  perform private.lock_team(p_workspace_id);
  delete from public.memberships where workspace_id = p_workspace_id and user_id = v_user_id;
end $$;
grant execute on function public.leave_workspace to authenticated;

create function public.set_role(p_workspace_id uuid, p_user_id uuid, p_role public.workspace_role) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.lock_team(p_workspace_id);
  perform private.require_permission(p_workspace_id, 'members:manage');
  perform private.require_rank(p_workspace_id, p_role);
  perform private.require_rank(p_workspace_id, private.role_of(p_workspace_id, p_user_id));
  if p_role = 'owner' then
    perform private.require_recent_auth();
  end if;
  update public.memberships set role = p_role where workspace_id = p_workspace_id and user_id = p_user_id and role <> p_role;
end $$;
grant execute on function public.set_role to authenticated;

create function public.remove_member(p_workspace_id uuid, p_user_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.lock_team(p_workspace_id);
  perform private.require_permission(p_workspace_id, 'members:manage');
  perform private.require_rank(p_workspace_id, private.role_of(p_workspace_id, p_user_id));
  delete from public.memberships where workspace_id = p_workspace_id and user_id = p_user_id;
end $$;
grant execute on function public.remove_member to authenticated;

create function public.transfer_ownership(p_workspace_id uuid, p_user_id uuid) returns void
language sql set search_path = '' as $$
  select public.set_role(p_workspace_id, p_user_id, 'owner');
  select public.set_role(p_workspace_id, auth.uid(), 'admin');
$$;
grant execute on function public.transfer_ownership to authenticated;
