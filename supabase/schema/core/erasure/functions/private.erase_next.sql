-- Erases a batch of the first of these workspaces or, once they are gone, of the account. Says whether there is more to do.
create or replace function private.erase_next(p_workspace_ids uuid[], p_user_id uuid) returns boolean
language plpgsql set search_path = '' as $$
declare
  v_workspace public.workspaces;
begin
  for v_workspace in select * from public.workspaces where id = any (p_workspace_ids) and erasing_since is not null order by id loop
    if private.erase_batch('public.workspaces', v_workspace.id, 500) = 'more' then
      return true;
    elsif p_user_id is null or v_workspace.personal_user_id is null then
      delete from public.workspaces where id = v_workspace.id;
      return true;
    end if;
  end loop;
  if not exists (select from public.users where id = p_user_id and erasing_since is not null) then
    return false;
  elsif private.erase_batch('public.users', p_user_id, 500) <> 'more' then
    delete from public.users where id = p_user_id;
  end if;
  return true;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: acb3dd00
