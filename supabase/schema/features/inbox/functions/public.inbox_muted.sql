-- The kinds that the caller is not mailed about. With p_muted, it first replaces them.
create or replace function public.inbox_muted(p_muted text[] default null) returns text[]
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := private.require_any_session();
begin
  if p_muted is not null then
    insert into private.inbox_settings values (v_user_id, p_muted) on conflict (user_id) do update set muted = p_muted;
  end if;
  return coalesce((select muted from private.inbox_settings where user_id = v_user_id), '{}');
end $$;
grant execute on function public.inbox_muted(text[]) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 8a860197
