-- With no address, every case. With one, the accounts that have or had it, and that have something to settle.
create or replace function public.admin_find_recoveries(p_text text, p_count integer, p_after uuid default null)
returns table (
  id uuid, name text, email text, former text[], asked_by text, asked_at timestamptz, due_at timestamptz, is_contested boolean,
  created_at timestamptz, factors_since timestamptz[]
) language sql security definer set search_path = '' as $$
  select private.require_admin();
  with shown as (
    select u.id, u.name, u.email, f.former, r.email, r.asked_at, l.due_at, coalesce(r.is_contested, false), u.created_at,
      array(select confirmed_at from private.authenticators where user_id = u.id and confirmed_at is not null
        union all select created_at from private.passkeys where user_id = u.id order by 1)
    from (select user_id from private.recoveries union select user_id from private.former_addresses) c
    join public.users u on u.id = c.user_id
    left join private.recoveries r on r.user_id = u.id
    left join private.live_recoveries l on l.user_id = u.id,
    lateral (select array(select email from private.former_addresses where user_id = u.id order by left_at) as former) f
    where u.id > coalesce(p_after, '00000000-0000-0000-0000-000000000000')
      and case p_text when '' then r.user_id is not null else lower(p_text) = any (f.former || u.email) end
    order by u.id limit p_count
  ), audited as materialized (select private.audit_look(array_agg(id)) from shown having count(*) > 0)
  select shown.* from shown, audited order by id;
$$;
grant execute on function public.admin_find_recoveries(text, integer, uuid) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 2670ea9c
