-- Stores the hash of a passkey challenge, so that it can be answered once.
create or replace function public.issue_challenge(p_hash text) returns void
language sql security definer set search_path = '' as $$
  insert into private.passkey_challenges values (p_hash);
$$;
grant execute on function public.issue_challenge(text) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 74f3907a
