-- Spends a token and its siblings in one statement. Of any number of simultaneous calls, one gets the row.
create or replace function private.spend_token(p_hash text, p_purpose text) returns private.email_tokens
language plpgsql set search_path = '' as $$
declare
  v_token private.email_tokens;
begin
  with spent as (
    delete from private.email_tokens
    where purpose = p_purpose and email = public.peek_token(p_hash, p_purpose) returning *
  )
  select * into v_token from spent where hash = p_hash;
  if not found then
    perform private.refuse(410, 'This link has expired or was already used. Ask for a new one.');
  end if;
  return v_token;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 904ae774
