-- A trigger that refuses to add a member whose earlier membership is still being removed.
create or replace function private.await_removal() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  if exists (select from public.memberships where (workspace_id, user_id) = (new.workspace_id, new.user_id) and removed_at is not null) then
    perform private.refuse(409, 'The earlier membership of this team is still being removed. Try again in a few minutes.');
  end if;
  return new;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: c3df8641
