-- Suspends or restores an account other than the admin's own, and ends its sessions.
create or replace function public.admin_suspend_user(p_id uuid, p_suspended boolean) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_verb text := case when p_suspended then 'suspended' else 'restored' end;
begin
  perform private.require_admin();
  update public.users set suspended_at = case when p_suspended then now() end
  where id = p_id and erasing_since is null and id <> auth.uid() and (suspended_at is null) = p_suspended;
  if not found then
    perform private.refuse(409, format('That account is already %s, or is your own, or no longer exists.', v_verb));
  end if;
  perform private.announce_security_change(p_id, 'account.' || v_verb);
  perform private.audit_admin('user_' || v_verb, p_id::text);
end $$;
grant execute on function public.admin_suspend_user(uuid, boolean) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 721c8885
