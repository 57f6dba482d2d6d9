-- A password, a mailbox or an old cookie must not remove a factor, add one beside it, or take the account from its holder.
create or replace function private.require_factor_change() returns uuid
language plpgsql stable set search_path = '' as $$
begin
  if private.owes_factor() then
    perform private.ask_for_factor();
  end if;
  return private.require_recent_auth();
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 63f8d7e2
