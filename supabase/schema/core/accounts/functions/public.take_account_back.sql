-- Gives the account back to the address that an undo displaced, and marks the case as
-- contested.
create or replace function public.take_account_back(p_token_hash text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v private.email_tokens := private.spend_token(p_token_hash, 'take_back');
  v_loser text := (select email from public.users where id = v.user_id for no key update);
begin
  if v_loser = v.email then
    perform private.refuse(409, 'The account has this address already. Reset its password to get in.');
  end if;
  perform private.hand_over(v.user_id, v.email, 'email.taken_back');
  perform private.dispute_factors(v.user_id, 'infinity');
  insert into private.recoveries (user_id, email, open_between) values (v.user_id, v_loser, 'empty')
  on conflict (user_id) do update set email = excluded.email, asked_at = now();
  perform private.call_admins(v.user_id);
  perform private.queue_mail('address_taken_back', v_loser);
end $$;
grant execute on function public.take_account_back(text) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 738ac2b3
