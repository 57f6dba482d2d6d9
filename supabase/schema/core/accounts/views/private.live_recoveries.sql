-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

create or replace view private.live_recoveries with (security_invoker=true) as
 select r.user_id,
    r.email,
    lower(r.open_between) as due_at
   from private.recoveries r
     join public.users u on u.id = r.user_id and u.email = r.email
  where upper(r.open_between) > now();
