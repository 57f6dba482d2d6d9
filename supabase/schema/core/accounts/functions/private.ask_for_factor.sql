-- The app answers this hint by asking for a factor, where a plain 428 would accept a password.
create or replace function private.ask_for_factor() returns void
language plpgsql set search_path = '' as $$
begin
  raise exception using errcode = 'PT428', hint = 'factor',
    message = 'Confirm with your passkey or a code, then try again.';
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: f2be3b81
