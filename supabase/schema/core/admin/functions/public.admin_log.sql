-- The platform's own log: admins' acts, and what belongs to no account.
create or replace function public.admin_log(p_count integer, p_after bigint default null)
returns table (id bigint, action text, actor text, details jsonb, address text, created_at timestamptz)
language sql stable security definer set search_path = '' as $$
  select private.require_admin();
  select position, action, (select email from public.users where id = actor_id),
    -- The entry keeps a bare id, which is named for as long as it is someone's.
    details || jsonb_strip_nulls(jsonb_build_object('target', coalesce(
      (select email from public.users where id = target), (select name from public.workspaces where id = target)))),
    address, created_at
  from public.audit_events,
  lateral (select case when pg_input_is_valid(details ->> 'target', 'uuid') then (details ->> 'target')::uuid end as target) named
  where chain_id = '00000000-0000-0000-0000-000000000000' and position < coalesce(p_after, 9223372036854775807)
  order by position desc limit p_count;
$$;
grant execute on function public.admin_log(integer, bigint) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: e551fe9d
