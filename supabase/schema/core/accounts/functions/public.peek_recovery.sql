-- Where the recovery of a link's account stands. due_at is null until one is under way.
create or replace function public.peek_recovery(p_token_hash text) returns table (email text, due_at timestamptz, is_due boolean)
language sql stable security definer set search_path = '' as $$
  select t.email, r.due_at, coalesce(r.due_at <= now(), false)
  from private.email_tokens t left join private.live_recoveries r using (user_id)
  where t.hash = p_token_hash and t.purpose = 'recover' and t.expires_at > now();
$$;
grant execute on function public.peek_recovery(text) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: f1377ef3
