-- With no id, removes the caller's picture.
create or replace function public.set_avatar(p_id uuid default null) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := private.require_user();
begin
  if p_id is not null then
    perform private.claim_blob(p_id);
  end if;
  update public.users set avatar_id = p_id where id = v_user_id;
end $$;
grant execute on function public.set_avatar(uuid) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: e5ab2a10
