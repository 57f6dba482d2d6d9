-- A lower number runs first. A link or a code that someone is waiting for goes ahead of the other account and security
-- mail, which goes ahead of every other job.
create or replace function private.mail_priority(p_kind text) returns integer
language sql immutable set search_path = ''
return case
  when p_kind in ('sign_up', 'sign_in', 'reset_password', 'email_code', 'change_email', 'recover') then -20
  when p_kind in ('security_notice', 'new_device', 'sign_in_locked', 'wrong_factor', 'undo_email', 'address_displaced',
    'address_taken_back', 'recovery_started', 'recovery_ready', 'recovery_cancelled', 'recovery_finished', 'recovery_settled',
    'recovery_contested', 'member_factors_reset', 'account_deleted', 'burst') then -10
  else 0
end;

-- To change this, edit it and run `npm run db:function`. Leave this line: 9fdcbf3d
