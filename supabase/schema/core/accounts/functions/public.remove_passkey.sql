-- Removes one of the caller's passkeys, unless it is their last way to sign in.
create or replace function public.remove_passkey(p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := private.require_factor_change();
begin
  delete from private.passkeys where id = p_id and user_id = v_user_id;
  if found then
    perform private.keep_a_way_in(v_user_id);
    perform private.factor_removed(v_user_id, 'passkey.removed');
  end if;
end $$;
grant execute on function public.remove_passkey(uuid) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: f284d8fe
