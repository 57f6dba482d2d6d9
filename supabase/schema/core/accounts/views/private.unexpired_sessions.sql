-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

create or replace view private.unexpired_sessions with (security_invoker=true) as
 select s.id,
    s.user_id,
    s.method,
    s.assurance,
    s.pending,
    s.device,
    s.address,
    s.created_at,
    s.confirmed_at,
    s.confirm_limit,
    s.last_seen_at,
    s.idle_limit,
    s.expires_at,
    s.only_workspace_id,
    s.vouched,
    s.excused
   from public.sessions s
     join public.users u on u.id = s.user_id
  where s.expires_at > now() and (s.last_seen_at + s.idle_limit) > now() and u.suspended_at is null;
