-- Makes private.plans match the plans that the app declares.
create or replace function public.sync_plans(p_plans jsonb) returns void
language sql security definer set search_path = '' as $$
  delete from private.plans where not p_plans ? id;
  insert into private.plans select key, value ->> 'name', value -> 'limits' from jsonb_each(p_plans) order by key
  on conflict (id) do update set name = excluded.name, limits = excluded.limits;
$$;
grant execute on function public.sync_plans(jsonb) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 5bb18868
