-- What a sign-in's risk is judged by: failures since the last success, and past devices and
-- networks.
create or replace function public.sign_in_history(p_user_id uuid)
returns table (email text, recent_failures bigint, past jsonb)
language sql stable security definer set search_path = '' as $$
  select email,
    (select count(*) filter (where action = 'sign_in.failed' and cleared = 0) from (
      select action, count(*) filter (where action in ('sign_in.succeeded', 'password.reset')) over (order by id desc) as cleared
      from (select * from public.audit_events where user_id = p_user_id and (action, details ->> 'method') is distinct from ('sign_in.succeeded', 'team_provider')
        order by id desc limit 50) latest
      where created_at > now() - interval '1 day'
    ) since_last_success),
    (select coalesce(jsonb_agg(jsonb_build_object('device', device_hash, 'network', network, 'at', created_at)), '[]')
      from (select * from private.sign_ins where user_id = p_user_id order by created_at desc limit 200) latest)
  from public.users where id = p_user_id;
$$;
grant execute on function public.sign_in_history(uuid) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 91748d1f
