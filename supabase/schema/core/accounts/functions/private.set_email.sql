-- Changes the account's address, remembers the former one, and ends the links that were mailed to it.
create or replace function private.set_email(p_user_id uuid, p_email text) returns void
language plpgsql set search_path = '' as $$
begin
  insert into private.former_addresses select id, email from public.users where id = p_user_id
  on conflict (user_id, email) do update set left_at = now();
  delete from private.former_addresses where user_id = p_user_id and email = p_email;
  update public.users set email = p_email where id = p_user_id;
  update private.passkeys set is_required = false where user_id = p_user_id;
  perform private.forget_links(p_user_id);
exception when unique_violation then
  perform private.refuse(409, 'Another account has this address now. If it is yours, delete it or change its address, and then try again.');
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 227282b4
