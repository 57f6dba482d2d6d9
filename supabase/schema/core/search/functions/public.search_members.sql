-- Runs as the caller, so it finds only the people whom they can see.
create or replace function public.search_members(p_workspace_id uuid, p_words text[]) returns table (id uuid, name text, email text)
language sql stable set search_path = '' begin atomic
  select u.id, u.name, u.email from public.users u join public.memberships m on m.user_id = u.id
  where m.workspace_id = p_workspace_id and (cardinality(p_words) = 0 or private.has_words(u.name || ' ' || u.email, p_words));
end;
grant execute on function public.search_members(uuid, text[]) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 899b1d86
