-- Counts a hit in a fixed window. One statement, so concurrent hits are all counted.
create or replace function public.count_hit(p_key text, p_window_seconds integer, p_cost integer default 1)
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
grant execute on function public.count_hit(text, integer, integer) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 5f700aec
