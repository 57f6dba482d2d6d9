-- Makes a twin of one's own key, and lets the old one live a little longer.
create or replace function public.roll_api_key(p_id uuid, p_overlap_seconds integer, p_hash text, p_hint text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v public.api_keys;
begin
  select * into v from public.api_keys where id = p_id and user_id = auth.uid() and kind = 'key' for update;
  if not found then
    perform private.refuse(404, 'That key was not found. Only its maker can roll it.');
  elsif v.is_rolled then
    -- Its life was cut short by the first roll, and a second twin would inherit that.
    perform private.refuse(409, 'This key has been rolled already. Reload to see its successor.');
  end if;
  perform public.create_api_key(v.workspace_id, v.name, v.scopes, extract(epoch from v.expires_at - v.created_at)::bigint, p_hash, p_hint);
  update public.api_keys set is_rolled = true, expires_at = least(expires_at, now() + make_interval(secs => p_overlap_seconds))
  where id = p_id;
end $$;
grant execute on function public.roll_api_key(uuid, integer, text, text) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 10bb544b
