-- Saves a new password hash, ends mailed links and other sessions, and forgets every other
-- device.
create or replace function private.store_password(p_user_id uuid, p_hash text, p_action text, p_device_hash text) returns void
language plpgsql set search_path = '' as $$
begin
  insert into private.passwords values (p_user_id, p_hash) on conflict (user_id) do update set hash = excluded.hash;
  -- Whoever knew the old password may have asked for links, or made their device a known one.
  perform private.forget_links(p_user_id);
  update private.sign_ins set device_hash = null where user_id = p_user_id and device_hash <> p_device_hash;
  perform private.announce_security_change(p_user_id, p_action);
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: b88a0aba
