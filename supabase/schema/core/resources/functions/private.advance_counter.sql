-- Moves a counter on by p_count, from p_at_least if it is below that, and returns where it then stands.
-- The row stays locked until commit, so simultaneous writers each see the one before.
create or replace function private.advance_counter(p_table text, p_owner_id uuid, p_count bigint, p_at_least bigint default 0) returns bigint
language sql set search_path = '' as $$
  insert into private.counters as c (table_name, last, workspace_id, user_id)
  select p_table, p_at_least + p_count, id, null from public.workspaces where id = p_owner_id
  union all select p_table, p_at_least + p_count, null, id from public.users where id = p_owner_id
  on conflict (owner_id, table_name) do update set last = greatest(c.last, p_at_least) + p_count returning last;
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 8d5f8987
