-- A trigger that keeps public.former_members as people leave and return, and notes whose past invitations were.
create or replace function private.remember_member() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  if tg_op = 'INSERT' then
    delete from public.former_members where workspace_id = new.workspace_id and user_id = new.user_id;
    update private.past_invitations set user_id = new.user_id, email_hash = null
    where workspace_id = new.workspace_id and email_hash = (select sha256(convert_to(email, 'utf8')) from public.users where id = new.user_id);
  else
    -- Finds no row when the membership goes with its user or its workspace.
    insert into public.former_members select w.id, u.id, u.email from public.workspaces w, public.users u
    where w.id = old.workspace_id and u.id = old.user_id and u.erasing_since is null on conflict do nothing;
  end if;
  return null;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: f524894a
