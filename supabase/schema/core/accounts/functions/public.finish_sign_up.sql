-- Spends a sign-up link, and creates the account for its address.
create or replace function public.finish_sign_up(p_token_hash text, p_name text, p_password_hash text) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_token private.email_tokens := private.spend_token(p_token_hash, 'sign_up');
  v_user_id uuid := private.create_user(v_token.email, p_name);
begin
  insert into private.passwords values (v_user_id, p_password_hash);
  return v_user_id;
end $$;
grant execute on function public.finish_sign_up(text, text, text) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: c3a22520
