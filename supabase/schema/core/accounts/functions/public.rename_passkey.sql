-- Renames one of the caller's passkeys.
create or replace function public.rename_passkey(p_id uuid, p_name text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := private.require_user();
begin
  update private.passkeys set name = p_name where id = p_id and user_id = v_user_id;
end $$;
grant execute on function public.rename_passkey(uuid, text) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: ed4bbe0c
