-- Keys are hashes, so these tables name nobody.
-- Unlogged, so that counting a request waits for no disk. A database crash resets these counts, but not the lockouts.
create unlogged table private.rate_limits (
  key text primary key,
  hits integer not null,
  resets_at timestamptz not null
);
alter table private.rate_limits enable row level security;

-- Counts a hit in a fixed window. One statement, so concurrent hits are all counted.
create function public.count_hit(p_key text, p_window_seconds integer, p_cost integer default 1)
returns table (hits integer, resets_in_seconds integer)
language plpgsql security definer set search_path = '' as $$
begin
  return query
  insert into private.rate_limits as r (key, hits, resets_at)
  values (p_key, greatest(p_cost, 0), now() + make_interval(secs => p_window_seconds))
  on conflict (key) do update set
    hits = case when r.resets_at <= now() then excluded.hits else greatest(r.hits + p_cost, 0) end,
    resets_at = case when r.resets_at <= now() then excluded.resets_at else r.resets_at end
  returning r.hits, ceil(extract(epoch from r.resets_at - now()))::integer;
end $$;
grant execute on function public.count_hit to service_role;

create table private.lockouts (
  key text primary key,
  failures integer not null default 0,
  last_failed_at timestamptz not null default now(),
  locked_until timestamptz
);
alter table private.lockouts enable row level security;

-- Counts a guess as failed before it is checked, so that parallel guesses cannot outrun the limit.
-- Every p_max failures lock the key, for one window at first and twice as long each time, up to a day.
create function public.claim_guess(p_key text, p_max integer, p_window_seconds integer)
returns table (wait_seconds integer, is_last boolean)
language plpgsql security definer set search_path = '' as $$
declare
  v_window interval := make_interval(secs => p_window_seconds);
  v private.lockouts;
begin
  insert into private.lockouts as l (key) values (p_key)
  on conflict (key) do update set key = l.key returning * into v;

  if v.locked_until > now() then
    return query select ceil(extract(epoch from v.locked_until - now()))::integer, false;
    return;
  end if;

  v.failures := 1 + case
    when greatest(v.last_failed_at, v.locked_until) < now() - interval '1 day' then 0
    when v.last_failed_at < now() - v_window then v.failures - v.failures % p_max
    else v.failures
  end;
  update private.lockouts set
    failures = v.failures,
    last_failed_at = now(),
    locked_until = case when v.failures % p_max = 0
      then now() + least(v_window * 2 ^ least(v.failures / p_max - 1, 20), interval '1 day') end
  where key = p_key;
  return query select 0, v.failures % p_max = 0;
end $$;
grant execute on function public.claim_guess to service_role;

-- Takes back a claim: all of the key's failures after a right guess, or just this one if it was never checked.
create function public.release_guess(p_key text, p_was_right boolean) returns void
language sql security definer set search_path = '' as $$
  update private.lockouts
  set failures = case when p_was_right then 0 else greatest(failures - 1, 0) end, locked_until = null
  where key = p_key;
$$;
grant execute on function public.release_guess to service_role;
