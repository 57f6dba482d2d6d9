-- A page of the accounts whose id, address or name contains the text.
create or replace function public.admin_find_users(p_text text, p_count integer, p_after uuid default null)
returns table (id uuid, email text, name text, is_admin boolean, is_suspended boolean, sessions bigint)
language sql security definer set search_path = '' as $$
  select private.require_admin();
  with shown as (
    select id, email, name, is_admin, suspended_at is not null, (select count(*) from private.unexpired_sessions where user_id = u.id)
    from public.users u
    where erasing_since is null and id > coalesce(p_after, '00000000-0000-0000-0000-000000000000')
      and strpos(lower(concat_ws(' ', id, email, name)), lower(p_text)) > 0
    order by id limit p_count
  ), audited as materialized (select private.audit_look(array_agg(id)) from shown having count(*) > 0)
  select shown.* from shown, audited order by id;
$$;
grant execute on function public.admin_find_users(text, integer, uuid) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 57cb9a27
