-- Whether anything can still be shown as the user's second factor.
create or replace function private.has_undisputed_factor(p_user_id uuid) returns boolean
language sql stable set search_path = ''
return exists (
  select from private.authenticators where user_id = p_user_id and confirmed_at is not null and not is_disputed
  union all select from private.passkeys where user_id = p_user_id and not is_disputed
  union all select from private.recovery_codes where user_id = p_user_id);

-- To change this, edit it and run `npm run db:function`. Leave this line: 34561f01
