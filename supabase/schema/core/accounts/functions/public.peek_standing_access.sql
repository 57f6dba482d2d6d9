-- What a new password would leave in place, for the reset page to offer to end.
create or replace function public.peek_standing_access(p_token_hash text) returns table (keys bigint, providers bigint)
language sql stable security definer set search_path = '' as $$
  select (select count(*) from public.api_keys where user_id = t.user_id and kind = 'key' and expires_at > now()),
    (select count(*) from private.identities where user_id = t.user_id)
  from private.email_tokens t where hash = p_token_hash and purpose = 'reset_password' and expires_at > now();
$$;
grant execute on function public.peek_standing_access(text) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 4e2768e0
