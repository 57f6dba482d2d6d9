-- Only an address that the account has had can be chosen, so an admin cannot give it to themselves.
create or replace function public.admin_settle_recovery(p_id uuid, p_email text, p_remove_factors boolean) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_present text;
begin
  perform private.require_admin();
  select email into v_present from public.users where id = p_id and id <> auth.uid() for no key update;
  if not found then
    perform private.refuse(409, 'That is your own account, or one that no longer exists.');
  elsif not exists (
    select from private.recoveries where user_id = p_id union all select from private.former_addresses where user_id = p_id
  ) then
    perform private.refuse(409, 'This case has already been finished or settled.');
  elsif p_email <> v_present and not exists (select from private.former_addresses where user_id = p_id and email = p_email) then
    perform private.refuse(422, 'Choose an address that this account has had.');
  end if;

  delete from private.recoveries where user_id = p_id;
  perform private.announce_recovery(p_id, 'recovery.settled', jsonb_build_object('winner', p_email));
  if p_remove_factors then
    perform private.reset_factors(p_id);
  elsif p_email <> v_present then
    -- The admin has overruled an undo, and with it the doubt about later factors.
    perform private.dispute_factors(p_id, 'infinity');
  end if;
  delete from public.api_keys where user_id = p_id;
  perform private.hand_over(p_id, p_email, 'account.handed_over');
  -- The other side is left with nothing to try again with.
  delete from private.email_tokens where user_id = p_id;
  delete from private.former_addresses where user_id = p_id;
  update private.sign_ins set device_hash = null where user_id = p_id;
  perform private.audit_admin(case when p_remove_factors then 'recovery_granted' else 'recovery_refused' end, p_id::text);
end $$;
grant execute on function public.admin_settle_recovery(uuid, text, boolean) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: e758d621
