-- Unlinks a sign-in provider from the caller's account, unless it is their last way to sign in.
create or replace function public.unlink_identity(p_provider text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := private.require_recent_auth();
begin
  delete from private.identities where user_id = v_user_id and provider = p_provider;
  if found then
    perform private.keep_a_way_in(v_user_id);
    perform private.announce_security_change(v_user_id, 'identity.unlinked', jsonb_build_object('method', p_provider));
  end if;
end $$;
grant execute on function public.unlink_identity(text) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 37581179
