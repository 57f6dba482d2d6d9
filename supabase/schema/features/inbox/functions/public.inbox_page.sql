-- One page of the caller's notifications, without those about rows that they cannot read, and where the next page starts.
create or replace function public.inbox_page(p_workspace_id uuid, p_limit integer, p_before bigint default null) returns jsonb
language sql stable set search_path = ''
return (
  select jsonb_build_object('next', case when count(*) = p_limit then min(n.id) end, 'items', coalesce(
    jsonb_agg(to_jsonb(n) - 'actor_id' || jsonb_build_object('actor', u.name) order by n.id desc) filter (where n.name is not null), '[]'))
  from private.inbox_named(p_workspace_id, false, p_before, p_limit) n left join public.users u on u.id = n.actor_id
);
grant execute on function public.inbox_page(uuid, integer, bigint) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: c43e7c1d
