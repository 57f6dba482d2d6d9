-- The platform's own log: admins' acts, and what belongs to no account.
create or replace function public.admin_log(p_count integer, p_after bigint default null)
returns table (id bigint, action text, actor text, details jsonb, address text, created_at timestamptz)
language sql stable security definer set search_path = '' as $$
  select private.require_admin();
  select position, action, (select email from public.users where id = actor_id), details, address, created_at
  from public.audit_events
  where chain_id = '00000000-0000-0000-0000-000000000000' and position < coalesce(p_after, 9223372036854775807)
  order by position desc limit p_count;
$$;
grant execute on function public.admin_log(integer, bigint) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 142b618f
