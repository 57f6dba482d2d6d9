-- Spends a token and its siblings in one statement. Of any number of simultaneous calls, one gets the row.
-- Another account's links to the same address are no siblings.
create or replace function private.spend_token(p_hash text, p_purpose text) returns private.email_tokens
language plpgsql set search_path = '' as $$
declare
  v_token private.email_tokens;
begin
  with spent as (
    delete from private.email_tokens t using private.email_tokens given
    where given.hash = p_hash and given.purpose = p_purpose and given.expires_at > now()
      and (t.purpose, t.email, t.user_id) is not distinct from (given.purpose, given.email, given.user_id)
    returning t.*
  )
  select * into v_token from spent where hash = p_hash;
  if not found then
    perform private.refuse(410, 'This link has expired or was already used. Ask for a new one.');
  end if;
  return v_token;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: ebdf4d08
