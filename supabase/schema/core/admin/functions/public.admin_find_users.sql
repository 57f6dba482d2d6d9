-- A page of the accounts whose id, address or name contains the text.
create or replace function public.admin_find_users(p_text text, p_count integer, p_after uuid default null)
returns table (id uuid, email text, name text, is_admin boolean, is_suspended boolean, sessions bigint)
language sql stable security definer set search_path = '' as $$
  select private.require_admin();
  select id, email, name, is_admin, suspended_at is not null, (select count(*) from private.unexpired_sessions where user_id = u.id)
  from public.users u
  where id > coalesce(p_after, '00000000-0000-0000-0000-000000000000')
    and strpos(lower(concat_ws(' ', id, email, name)), lower(p_text)) > 0
  order by id limit p_count;
$$;
grant execute on function public.admin_find_users(text, integer, uuid) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 7b0870df
