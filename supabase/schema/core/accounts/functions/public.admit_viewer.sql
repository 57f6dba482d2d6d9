-- The viewer, and a hit on one of their own rate limits, in one round trip. The key is the one that the app makes.
-- Only a session that has finished signing in is counted, so a dead cookie or a bare password uses up nobody's limit.
create or replace function public.admit_viewer(p_limit text, p_window_seconds integer) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_viewer jsonb := public.current_viewer();
begin
  if v_viewer is null or v_viewer ->> 'pending' is not null then
    return jsonb_build_object('viewer', v_viewer);
  end if;
  return (
    select jsonb_build_object('viewer', v_viewer, 'hit', to_jsonb(hit))
    from public.count_hit(encode(sha256(convert_to(p_limit || ':' || auth.uid(), 'utf8')), 'hex'), p_window_seconds) hit);
end $$;
grant execute on function public.admit_viewer(text, integer) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 66c37fc3
