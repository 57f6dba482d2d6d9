-- Counts a guess as failed before it is checked, so that parallel guesses cannot outrun the limit.
-- Every p_max failures lock the key, for one window at first and twice as long each time, up to a day.
create or replace function public.claim_guess(p_key text, p_max integer, p_window_seconds integer, p_free integer default null)
returns table (wait_seconds integer, is_last boolean, needs_proof boolean)
language plpgsql security definer set search_path = '' as $$
declare
  v_window interval := make_interval(secs => p_window_seconds);
  v private.lockouts;
begin
  insert into private.lockouts as l (key) values (p_key)
  on conflict (key) do update set key = l.key returning * into v;

  if v.locked_until > now() then
    return query select ceil(extract(epoch from v.locked_until - now()))::integer, false, false;
    return;
  end if;

  v.failures := 1 + case
    when greatest(v.last_failed_at, v.locked_until) < now() - interval '1 day' then 0
    when v.last_failed_at < now() - v_window then v.failures - v.failures % p_max
    else v.failures
  end;
  if v.failures > p_free then
    return query select 0, false, true;
    return;
  end if;
  update private.lockouts set
    failures = v.failures,
    last_failed_at = now(),
    locked_until = case when v.failures % p_max = 0
      then now() + least(v_window * 2 ^ least(v.failures / p_max - 1, 20), interval '1 day') end
  where key = p_key;
  return query select 0, v.failures % p_max = 0, false;
end $$;
grant execute on function public.claim_guess(text, integer, integer, integer) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 1c58675d
