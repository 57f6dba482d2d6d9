-- Marks the factors that were added after a moment as disputed, and the others as not.
create or replace function private.dispute_factors(p_user_id uuid, p_since timestamptz) returns void
language sql set search_path = '' as $$
  update private.authenticators set is_disputed = confirmed_at > p_since where user_id = p_user_id and confirmed_at is not null;
  update private.passkeys set is_disputed = created_at > p_since where user_id = p_user_id;
  delete from private.recovery_codes where user_id = p_user_id and created_at > p_since;
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: dc37e935
